import 'reflect-metadata';
import {
  Body,
  type CanActivate,
  Controller,
  type ExecutionContext,
  Get,
  Injectable,
  Module,
  Param,
  ParseIntPipe,
  Post,
  Query,
  Render,
  type Type as Class,
  UseGuards,
  ValidationPipe,
} from '@nestjs/common';
import { Type } from 'class-transformer';
import {
  ArrayMinSize,
  IsArray,
  IsBoolean,
  IsDefined,
  IsEmail,
  IsInt,
  IsNotEmpty,
  Length,
  Matches,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';

class Address {
  @IsNotEmpty() street!: string;
  @IsNotEmpty() city!: string;
  @Matches(/^\d{5}$/) zip!: string;
}

class Line {
  @IsNotEmpty() sku!: string;
  @IsInt() @Min(1) quantity!: number;
}

class Order {
  @Length(1, 100) customer!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(1) @Max(5) priority!: number;
  @IsBoolean() gift!: boolean;
  @IsDefined() @ValidateNested() @Type(() => Address) address!: Address;
  @IsArray() @ArrayMinSize(1) @ValidateNested({ each: true }) @Type(() => Line) lines!: Line[];
}

@Injectable()
class SeenGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    context.switchToHttp().getResponse().header('X-Request-Seen', '1');
    return true;
  }
}

@Injectable()
class BlockGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    return context.switchToHttp().getRequest().headers['x-blocked'] === undefined;
  }
}

@Injectable()
class CountGuard implements CanActivate {
  private requests = 0;

  canActivate(): boolean {
    return ++this.requests > 0;
  }
}

@Controller()
class AppController {
  @Get('json')
  json(): object {
    return { message: 'Hello, World!' };
  }

  @Post('orders')
  order(@Body(new ValidationPipe({ transform: true })) order: Order): object {
    return { customer: order.customer, lines: order.lines.length };
  }

  @Get('fortunes')
  @Render('fortunes.hbs')
  fortunes(): object {
    const rows = Array.from({ length: 12 }, (_, index) => ({
      id: index + 1,
      message: `Fortune <${index + 1}> & more`,
    }));
    return { title: 'Fortunes', rows };
  }
}

function userController(route: number): Class {
  @Controller(`api/r${route}`)
  @UseGuards(SeenGuard, BlockGuard, CountGuard)
  class UserController {
    @Get('users/:id')
    async user(@Param('id', ParseIntPipe) id: number, @Query('limit', ParseIntPipe) limit: number): Promise<object> {
      return { route, id, limit };
    }
  }
  return UserController;
}

@Module({ controllers: [AppController, ...Array.from({ length: 1000 }, (_, route) => userController(route))] })
export class AppModule {}

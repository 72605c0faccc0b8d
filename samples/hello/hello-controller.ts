import { Controller, GetMapping, Integer, Model, PathVariable, RequestMapping, RequestParam } from 'webmvc';
import { GreetingService } from './greeting-service';

@Controller
@RequestMapping('/hello')
export class HelloController {
  constructor(private readonly greetings: GreetingService) {}

  @GetMapping('/{id}')
  async show(
    @PathVariable({ name: 'id', type: Integer }) id: number,
    @RequestParam({ name: 'name', defaultValue: 'Guest' }) name: string,
    model: Model,
  ): Promise<string> {
    model.addAttribute('message', await this.greetings.find(id, name));
    model.addAttribute('name', name);
    return 'hello';
  }
}

import { Service } from 'webmvc';

const GREETINGS = ['Hallo', 'Bonjour', 'Hola', 'Ciao', 'Hej', 'Olá', '你好', 'Hello'];

@Service
export class GreetingService {
  all(): readonly string[] {
    return GREETINGS;
  }

  /** A promise, as a database would give. The numbers wrap around, so each has a greeting. */
  find(id: number, name: string): Promise<string> {
    return Promise.resolve(`${GREETINGS.at(id % GREETINGS.length)}, ${name}!`);
  }
}

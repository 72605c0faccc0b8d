import { WebMvcError } from '../core/errors';
import { forEachInTurn, mapInTurn } from '../core/maybe-async';
import { FILLING_HOOKS, SUPPLYING_HOOKS, WebMvcConfigurer } from './web-mvc-configurer';

/** A configurer that hands each hook to its members, in order. */
export class WebMvcConfigurerComposite extends WebMvcConfigurer {
  private readonly members: WebMvcConfigurer[] = [];

  constructor() {
    super();
    for (const hook of FILLING_HOOKS)
      this[hook] = (target: unknown) => forEachInTurn(this.members, (member) => member[hook]?.(target as never));
    for (const hook of SUPPLYING_HOOKS) this[hook] = () => this.onlyAnswerTo(hook) as Promise<never>;
  }

  addWebMvcConfigurers(configurers: readonly WebMvcConfigurer[]): void {
    this.members.push(...configurers);
  }

  private async onlyAnswerTo(hook: (typeof SUPPLYING_HOOKS)[number]): Promise<unknown> {
    const answers = await mapInTurn<WebMvcConfigurer, unknown>(this.members, (member) => member[hook]?.());
    const givers = this.members.filter((_, index) => answers[index] != null);
    if (givers.length <= 1) return answers.find((answer) => answer != null);
    const names = givers.map((giver) => giver.constructor.name).join(' and ');
    throw new WebMvcError('WEBMVC_CONFLICTING_CONFIGURERS', `${names} each answer ${hook}(). Keep one.`);
  }
}

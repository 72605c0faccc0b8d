import { AnnotationConfigApplicationContext, ComponentScan, Controller } from '../index';
import { recordingLogger } from '../test-support/serve';
import { Clock, Store } from './fixtures/layers/components';

async function scan(excludeFilters, parent = undefined) {
  @ComponentScan({ basePackages: './fixtures/layers', excludeFilters })
  class Config {}
  const context = new AnnotationConfigApplicationContext(Config);
  const logger = recordingLogger();
  context.setLogger(logger);
  context.setParent(parent);
  await context.refresh();
  const warnings = logger.entries.map(({ message }) => message);
  return { context, warnings, names: context.getBeanDefinitionNames().slice(1) };
}

function isClock(type) {
  return type === Clock;
}

describe('excludeFilters', () => {
  it.each([
    ['an annotation, and those that imply it', Controller, ['rooms', 'clock']],
    ['a class and its subclasses', [Store, Clock], ['roomApi', 'roomPages']],
    ['what an arrow function accepts', (type) => type.name.startsWith('Room'), ['clock']],
    ['what a plain function accepts', isClock, ['rooms', 'roomApi', 'roomPages']],
  ])('leave out %s', async (_, filters, names) => {
    expect((await scan(filters)).names).toEqual(names);
  });

  it('stop the start if one is undefined, as in an import cycle', async () => {
    await expect(scan([undefined])).rejects.toThrow('@ComponentScan on Config');
  });
});

describe('a scan in a child context', () => {
  it('warns of the components that an ancestor has too', async () => {
    const root = await scan(Controller);
    const middle = await scan(() => true, root.context);
    expect((await scan([], middle.context)).warnings).toEqual([
      expect.stringMatching(/second copy.*: Rooms, Clock\. .*excludeFilters/),
    ]);
  });

  it('is silent if the two do not overlap', async () => {
    const root = await scan(Controller);
    expect((await scan([Store, Clock], root.context)).warnings).toEqual([]);
  });
});

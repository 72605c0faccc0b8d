import { AnnotationConfigApplicationContext, Locale, ResourceBundleMessageSource } from '../index';
import { recordingLogger } from '../test-support/serve';

async function start() {
  const source = new ResourceBundleMessageSource();
  source.setBasename(`${__dirname}/fixtures/apostrophes`);
  source.setCacheSeconds(0);
  const context = new AnnotationConfigApplicationContext();
  const logger = recordingLogger();
  context.setLogger(logger);
  context.registerBean('messageSource', () => source);
  await context.refresh();
  return { context, logs: logger.entries };
}

it('warns at start-up, and not again, of each apostrophe that hides an argument', async () => {
  const { context, logs } = await start();
  const codes = () => logs.map(({ message }) => /"(\w+)" in .*apostrophes\.properties/.exec(message)[1]);
  expect(codes()).toEqual(['open', 'twice', 'late']);
  expect(context.getMessage('doubled', ['free'], new Locale('en'))).toBe("It's free");
  expect(codes()).toHaveLength(3);
});

it("says how a constraint's attributes are numbered, if a message names them", async () => {
  const { context } = await start();
  expect(() => context.getMessage('Size', ['name', 9, 2], new Locale('en'))).toThrow('max as {1} and min as {2}');
});

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FakeOrders } from './fixtures/shop/orders/orders.spec';
import { ShopConfig } from './fixtures/shop/config';
import { recordingLogger, start } from './fixtures/start';
import { AnnotationConfigApplicationContext, ComponentScan, Import } from '../index';

async function scanned(prepare: (context: AnnotationConfigApplicationContext) => void) {
  const context = new AnnotationConfigApplicationContext();
  const logger = recordingLogger();
  context.setLogger(logger);
  prepare(context);
  await context.refresh();
  return { names: context.getBeanDefinitionNames(), warnings: logger.messages, context };
}

describe('a component scan', () => {
  it("finds the components in the declaring file's folder, and runs no script, test or browser file", async () => {
    const { names, context } = await scanned((each) => each.register(ShopConfig));
    expect(names).toEqual(['shopConfig', 'unexported', 'orders', 'placeOrder']);
    expect(context.getOrderedBeans(FakeOrders)).toEqual([]);
  });

  it('starts from the file that declares it when it is inherited', async () => {
    class TestConfig extends ShopConfig {}
    const { names } = await scanned((each) => each.register(TestConfig));
    expect(names).toEqual(['testConfig', 'unexported', 'orders', 'placeOrder']);
  });

  it('takes a folder relative to the calling file', async () => {
    expect((await scanned((each) => each.scan('fixtures/shop/orders'))).names).toEqual(['orders', 'placeOrder']);
  });

  it('says that it leaves out a base class, unless that is imported', async () => {
    const { Dao } = await import('./fixtures/shop/orders/orders');
    @ComponentScan('./fixtures/shop/orders')
    class Plain {}
    @Import(Dao)
    class Both extends Plain {}
    expect((await scanned((each) => each.register(Plain))).warnings).toEqual([
      expect.stringMatching(/left out Dao, because OrderDao/),
    ]);
    expect(await scanned((each) => each.register(Both))).toMatchObject({
      names: ['both', 'dao', 'orders', 'placeOrder'],
      warnings: [],
    });
  });

  it('names a folder that does not exist', async () => {
    @ComponentScan('com.example')
    class Config {}
    await expect(start(Config)).rejects.toThrow(/SCAN_FOLDER_NOT_FOUND: @ComponentScan on Config scans "com.example"/);
  });

  it('names a compiled file that fails to load', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'webmvc-scan-'));
    writeFileSync(
      join(folder, 'broken.js'),
      '\uFEFFlet Broken = class {};\r\nBroken = __decorate([Missing], Broken);\r\n',
    );
    const result = scanned((each) => each.scan(folder)).finally(() => rmSync(folder, { recursive: true }));
    await expect(result).rejects.toThrow(/SCAN_FAILED.*broken\.js: \w+ is not defined/);
  });
});

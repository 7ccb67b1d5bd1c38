// The page, in Chromium. With SCREENSHOTS set to a folder, it leaves pictures there.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import t from 'tap';
import { sign } from '../../dist/modules/index.js';
import { KEY } from '../support/documents.js';
import { startWorkbench } from '../support/workbench.js';

const { url } = await startWorkbench(t);
const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
const browser = await chromium.launch({ executablePath, args: ['--disable-quic', '--disable-background-networking'] });
t.teardown(() => browser.close());

async function open(t, options) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 }, ...options });
  const incidents = [];
  page.on('dialog', (dialog) => incidents.push('a dialog') && dialog.dismiss());
  page.on('pageerror', (error) => incidents.push(error.message));
  page.on(
    'request',
    (request) =>
      /^(\/|\/(page|results)\.(js|css)|\/page\/\w+)$/.test(request.url().replace(url, '/')) ||
      incidents.push(request.url()),
  );
  t.teardown(() => page.close());
  await page.goto(url);
  const says = (pattern) => page.getByRole('status').filter({ hasText: pattern }).waitFor();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const picture = (name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  return { page, incidents, says, press, picture, editor: page.getByLabel('Document', { exact: true }) };
}

const colourOf = (locator) =>
  locator.first().evaluate((element) => element.ownerDocument.defaultView.getComputedStyle(element).backgroundColor);

t.test('it signs, and after an edit explains the failure', async (t) => {
  const { page, incidents, says, press, picture, editor } = await open(t);
  await press('Sample');
  await says(/not signed/);
  await press('Sign');
  await says(/Valid: signed by CN=Throwaway key/);
  const signed = await editor.inputValue();
  t.same(await page.locator('#ranges .unsigned').allTextContents(), ['<!-- A comment is not signed. -->', '\n']);
  await picture('signed');

  await editor.fill(signed.replaceAll('\n  ', '\n    '));
  await says(/Changed since the last verdict/);
  await press('Verify');
  await says(/Not valid.*digests of the references/);
  t.match(await page.locator('.cause').textContent(), /indented anew after signing.*by 2 spaces/);
  await page.getByText('Canonical bytes').last().click();
  t.match(
    await page.locator('#checks pre').last().innerText(),
    /^<order xmlns="urn:example:order" Id="order-7">\n {4}/,
  );
  await picture('explained');

  await editor.fill(signed.replace('bolts', 'nails'));
  await press('Verify');
  await says(/No usual cause/);
  t.equal(await page.locator('.cause').count(), 0);
  t.same(incidents, []);
});

t.test('it works by keyboard alone, in the dark, with a colour for each kind of range', async (t) => {
  const { page, says, picture, editor } = await open(t, { colorScheme: 'dark' });
  const reach = async (selector) => {
    for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
      if (presses > 60) throw new Error(`the Tab key does not reach ${selector}`);
      await page.keyboard.press('Tab');
    }
  };
  const act = (action) => reach(`[data-action=${action}]`).then(() => page.keyboard.press('Enter'));
  const select = async (text) => {
    await reach('#selector');
    await page.keyboard.press('Control+A');
    await page.keyboard.type(text);
  };
  await act('sample');
  await says(/not signed/);
  await select('//card');
  await act('encrypt');
  await page.locator('#ranges .encrypted').waitFor();
  await select('#line-1');
  await act('sign');
  await says(/Valid/);
  const colours = await Promise.all(
    ['signed', 'unsigned', 'encrypted'].map((kind) => colourOf(page.locator(`#ranges .${kind}`))),
  );
  t.equal(new Set(colours).size, 3);
  t.equal(await colourOf(page.locator('body')), 'rgb(21, 24, 27)');
  await picture('dark');
  await act('decrypt');
  await says(/covers only/);
  t.match(await editor.inputValue(), '4000 0000');
  await page.keyboard.press('Control+Enter');
  await says(/Valid/);
  t.same(await page.evaluate('[localStorage.length, sessionStorage.length, document.cookie]'), [0, 0, '']);
});

t.test('a dropped document full of markup and script is only ever text', async (t) => {
  const { page, incidents, says, press } = await open(t);
  const trap = '<img src="/trap" onerror="window.ran=1"/><script>window.ran=1;alert(1)</script>';
  const escaped = trap.replaceAll('<', '&lt;').replaceAll('"', '&quot;');
  const hostile = `<?xml-stylesheet href="/trap"?><html xmlns="http://www.w3.org/1999/xhtml" onload="window.ran=1">${trap}
    <svg xmlns="http://www.w3.org/2000/svg" onload="window.ran=1"/><iframe src="javascript:parent.ran=1"/>
    <![CDATA[</pre></textarea>${trap}]]><!--</span>${trap}--></html>`;
  const signed = await sign(hostile, { key: KEY }).text();
  const drop = async (selector, name, content) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, content]) => {
        const transfer = new globalThis.DataTransfer();
        transfer.items.add(new File([content], name));
        return transfer;
      },
      [name, content],
    );
    await page.dispatchEvent(selector, 'drop', { dataTransfer });
  };
  await drop('#key-text', trap, `${KEY}`);
  await page.getByRole('button', { name: `Remove ${trap}` }).waitFor();
  await drop('#document', 'hostile.xml', signed);
  await says(/Valid/);
  t.equal(await page.locator('#ranges').textContent(), signed);

  await drop(
    'h1',
    'hostile.xml',
    signed.replace('<ds:Signature ', `$&Id="${escaped}" `).replace('URI=""', `URI="${escaped}"`),
  );
  await says(/Not valid/);
  t.match(await page.locator('#checks').textContent(), trap);
  await press('Encrypt');
  await page.locator('#ranges .encrypted').waitFor();

  t.equal(await page.locator('main :is(img, script, svg, iframe)').count(), 0);
  t.equal(await page.evaluate('window.ran'), undefined);
  t.same(incidents, []);
});

// Checks that the pages of builds, images and jobs say what happened, in both themes and in narrow windows.
const assert = require("node:assert/strict");

const WIDTHS = [1120, 1024, 390];
const REGIONS = ["eu-west-1", "us-east-1", "ap-south-1"];
const create = (name, more = "") => `uforgeCreateTemplate name: '${name}', version: '1.0', os: 'CentOS', osVersion: '7'${more}`;
const push = (name) => `${create(name)}
  uforgeGenerateImage format: 'Docker', entrypoint: '/bin/sh'
  uforgePublishImage account: 'demo-docker', settings: [namespace: 'acme', repositoryName: 'web', tagName: 'latest']`;

const JOBS = {
  regions: `input id: 'Go', message: 'Go?'
    ${create("regions", ", firewall: BUILD_NUMBER != '1'")}
    node {
      for (int i = 0; i < 210; i++) { writeFile file: "site/page-$i", text: BUILD_NUMBER }
      uforgeUploadSoftware name: 'pages', files: 'site/**'
    }
    uforgeGenerateImage format: 'Amazon AWS', diskSize: '8GB'
    parallel(${JSON.stringify(REGIONS)}.collectEntries { region ->
      [region, { uforgePublishImage account: 'demo-aws', settings: [region: region] }] })`,
  mistyped: `${create("mistyped")}\nuforgeAddPackages packages: 'ngnix'`,
  aborted: `${create("aborted")}\nuforgeGenerateImage format: 'VirtualBox'`,
  "first-tag": push("first"),
  "second-tag": push("second"),
  promote: "uforgeFindImage name: 'first', version: '1.0'",
  tidy: "uforgeCleanup name: 'first', keep: 0, allOwners: true, includePublished: true",
};

const row = (page, kind) => page.locator(`.uforge-record [data-kind="${kind}"]`);
const ended = (page) => page.locator('[data-building="false"]').waitFor();

async function post(page, jenkins, path, xml) {
  const { crumbRequestField, crumb } = await (await page.request.get(`${jenkins}crumbIssuer/api/json`)).json();
  const headers = { [crumbRequestField]: crumb, "content-type": "application/xml" };
  assert.ok((await page.request.post(jenkins + path, { headers, data: xml })).ok(), path);
}

async function until(page, url, condition) {
  for (let tries = 0; ; tries++) {
    const response = await page.request.get(url);
    if (response.ok() && condition(await response.text())) {
      return;
    }
    assert.ok(tries < 240, `${url} never came to ${condition}`);
    await page.waitForTimeout(500);
  }
}

/** Nothing may scroll sideways or be cut off. Each view is saved, for a person to look at. */
async function fits(page, shots, name) {
  const before = page.viewportSize();
  for (const colorScheme of ["light", "dark"]) {
    for (const width of WIDTHS) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 860 });
      const path = `${shots}/${name}-${colorScheme}-${width}.png`;
      await page.screenshot({ path, scale: "css", fullPage: true, animations: "disabled" });
      const edges = await page
        .locator(".uforge-table td")
        .evaluateAll((cells) => [document.documentElement.scrollWidth, ...cells.map((cell) => cell.getBoundingClientRect().right)]);
      assert.ok(edges.length > 1 && Math.max(...edges) <= width, `${name} is ${Math.max(...edges)} px wide in ${width}`);
    }
  }
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(before);
}

async function keepsFocusAndSelection(page) {
  const progress = row(page, "IMAGE").locator(".uforge-outcome");
  await progress.locator("progress").waitFor();
  const id = row(page, "IMAGE").locator("code");
  const button = row(page, "IMAGE").locator(".jenkins-copy-button");
  await button.click();
  await id.evaluate((code) => getSelection().selectAllChildren(code));
  await progress.getByRole("link", { name: "Contents" }).waitFor();
  assert.ok(await button.evaluate((element) => element === document.activeElement), "The focus was lost");
  assert.equal(await page.evaluate(() => getSelection().toString()), await id.innerText());
}

async function checkPages(page, jenkins, shots) {
  const url = (job, number = 1) => `${jenkins}job/${job}/${number}/`;
  const start = (job) => post(page, jenkins, `job/${job}/build?delay=0`);
  const finish = (job, number) => until(page, `${url(job, number)}api/json`, (json) => !JSON.parse(json).building);
  const atInput = (number) => until(page, `${url("regions", number)}consoleText`, (log) => log.includes("Go?"));
  const proceed = (number) => post(page, jenkins, `job/regions/${number}/input/Go/proceedEmpty`);
  for (const [name, script] of Object.entries(JOBS)) {
    const definition = `<definition class="org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition">
      <sandbox>true</sandbox><script><![CDATA[${script}]]></script></definition>`;
    await post(page, jenkins, `createItem?name=${name}`, `<flow-definition>${definition}</flow-definition>`);
  }

  // The page is never reloaded, from before the first step to the end.
  await start("regions");
  await start("mistyped");
  await start("first-tag");
  await atInput(1);
  await page.goto(url("regions"));
  await page.getByText("Nothing has been made on UForge so far.").waitFor();
  await proceed(1);
  await keepsFocusAndSelection(page);
  await ended(page);
  for (const region of REGIONS) {
    assert.match(await row(page, "PUBLICATION").filter({ hasText: region }).innerText(), /ami-/);
  }
  await fits(page, shots, "build");

  await start("regions");
  await atInput(2);
  await proceed(2);
  await finish("first-tag");
  await start("second-tag");
  await page.goto(url("mistyped"));
  assert.match(await row(page, "STEP").innerText(), /Failed[^]*near: nginx/);
  await fits(page, shots, "failed");

  await start("aborted");
  await until(page, `${url("aborted")}api/json`, (json) => json.includes("VirtualBox"));
  await page.goto(url("aborted"));
  await row(page, "IMAGE").locator("progress").waitFor();
  await post(page, jenkins, "job/aborted/1/stop");
  await row(page, "IMAGE").getByText("Cancelled").waitFor();

  await finish("regions", 2);
  await page.goto(url("regions", 2));
  await page.getByRole("link", { name: "Contents" }).click();
  await page.locator("#uforge-changes").getByText("firewall").waitFor();
  assert.equal(await page.locator("#uforge-changes tbody tr").count(), 200);
  await fits(page, shots, "image");
  await page.getByRole("link", { name: "Show all" }).first().click();
  await page.locator("#uforge-files tbody tr").nth(209).waitFor();
  await page.goto(`${jenkins}job/regions/`);
  assert.match(await page.locator("#uforge-latest").innerText(), /regions 1\.0[^]*eu-west-1\s+ami-[^]*#2/);
  await fits(page, shots, "job");

  await finish("second-tag");
  await start("promote");
  await finish("promote");
  await page.goto(url("promote"));
  assert.match(await row(page, "PUBLICATION").innerText(), /Found[^]*Overwritten by another image/);
  await row(page, "IMAGE").getByRole("link", { name: "SBOM" }).waitFor();
  await fits(page, shots, "promotion");

  await start("tidy");
  await finish("tidy");
  await page.goto(`${jenkins}job/first-tag/`);
  await page.locator("#uforge-latest").getByText("Deleted from the server").waitFor();
}

module.exports = { checkPages };

// Checks that the pages of builds, images and jobs say what happened, in both themes and in narrow windows.
const assert = require("node:assert/strict");
const { post } = require("./forms");
const { fits } = require("./views");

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
  boot: `uforgeFindImage job: 'regions'
    uforgePublishImage account: 'demo-aws', settings: [region: '${REGIONS[0]}'], reuse: true
    uforgeWithInstance { input id: 'Go', message: 'Go?'; error 'No answer on port 80' }`,
  tidy: "uforgeCleanup name: 'first', keep: 0, allOwners: true, includePublished: true",
};

const row = (page, kind) => page.locator(`.uforge-record [data-kind="${kind}"]`);
const ended = (page) => page.locator('[data-building="false"]').waitFor();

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

async function traceTheCloudId(page) {
  await row(page, "IMAGE").getByRole("link", { name: "regions #2" }).waitFor();
  const cloudId = await row(page, "PUBLICATION").filter({ hasText: REGIONS[0] }).locator(".uforge-outcome code").innerText();
  await page.locator("#button-open-command-palette, #root-action-SearchAction").click();
  await page.locator("#command-bar").fill(cloudId);
  await page.locator("#search-results a", { hasText: cloudId }).first().click();
  await page.locator(".uforge-trace", { hasText: /regions #2[^]*Made the image[^]*boot #1[^]*Started a test machine/ }).waitFor();
  await fits(page, "trace");
}

async function checkPages(page, jenkins) {
  const url = (job, number = 1) => `${jenkins}job/${job}/${number}/`;
  const start = (job) => post(page, jenkins, `job/${job}/build?delay=0`);
  const finish = (job, number) => until(page, `${url(job, number)}api/json`, (json) => !JSON.parse(json).building);
  const atInput = (job, number) => until(page, `${url(job, number)}consoleText`, (log) => log.includes("Go?"));
  const proceed = (job, number) => post(page, jenkins, `job/${job}/${number}/input/Go/proceedEmpty`);
  for (const [name, script] of Object.entries(JOBS)) {
    const definition = `<definition class="org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition">
      <sandbox>true</sandbox><script><![CDATA[${script}]]></script></definition>`;
    await post(page, jenkins, `createItem?name=${name}`, `<flow-definition>${definition}</flow-definition>`);
  }

  // The page is never reloaded, from before the first step to the end.
  await start("regions");
  await start("mistyped");
  await start("first-tag");
  await atInput("regions", 1);
  await page.goto(url("regions"));
  await page.getByText("Nothing has been made on UForge so far.").waitFor();
  await proceed("regions", 1);
  await keepsFocusAndSelection(page);
  await ended(page);
  for (const region of REGIONS) {
    assert.match(await row(page, "PUBLICATION").filter({ hasText: region }).innerText(), /ami-/);
  }
  await fits(page, "build");

  await start("regions");
  await atInput("regions", 2);
  await proceed("regions", 2);
  await finish("first-tag");
  await start("second-tag");
  await page.goto(url("mistyped"));
  assert.match(await row(page, "STEP").innerText(), /Failed[^]*near: nginx/);
  await fits(page, "failed");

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
  await fits(page, "image");
  await page.getByRole("link", { name: "Show all" }).first().click();
  await page.locator("#uforge-files tbody tr").nth(209).waitFor();
  await page.goto(`${jenkins}job/regions/`);
  assert.match(await page.locator("#uforge-latest").innerText(), /regions 1\.0[^]*eu-west-1\s+ami-[^]*#2/);
  await fits(page, "job");
  await start("boot");

  await finish("second-tag");
  await start("promote");
  await finish("promote");
  await page.goto(url("promote"));
  assert.match(await row(page, "PUBLICATION").innerText(), /Found[^]*Overwritten by another image/);
  await row(page, "IMAGE").getByRole("link", { name: "SBOM" }).waitFor();
  await fits(page, "promotion");

  await atInput("boot", 1);
  await page.goto(url("boot"));
  await row(page, "MACHINE").getByText("Running", { exact: true }).waitFor();
  await proceed("boot", 1);
  await row(page, "MACHINE").getByText("Terminated", { exact: true }).waitFor();
  await ended(page);
  assert.match(await row(page, "STEP").innerText(), /Testing machine[^]*Failed\s+No answer on port 80/);
  await fits(page, "boot");
  await traceTheCloudId(page);

  await start("tidy");
  await finish("tidy");
  await page.goto(`${jenkins}job/first-tag/`);
  await page.locator("#uforge-latest").getByText("Deleted from the server").waitFor();
}

module.exports = { checkPages };

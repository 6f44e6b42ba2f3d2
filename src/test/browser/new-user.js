// Goes through docs/getting-started.md in a Jenkins that has nothing set up. Run it with scripts/browser-test.
const assert = require("node:assert/strict");
const { chromium } = require("playwright-core");
const { addStep, choose, field, fill, newJob, openKeyForm, save } = require("./forms");
const { checkForms } = require("./form-checks");
const { checkPages } = require("./page-checks");
const { watchForProblems } = require("./problems");
const { WORK, useTheme } = require("./views");

const [executablePath, jenkins, simulator, images] = process.argv.slice(2);
const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];
const VIEWPORT = { width: 1280, height: 860 };
const USER = '.repeated-chunk[name="users"]';
const SSH_KEY = "ssh-rsa AAAAB3NzaC1yc2EAAAADAQABAAAAAwC7ew== deploy";

// Bars that float over the page would cover parts of a form.
const WITHOUT_BARS = "#breadcrumbBar, #bottom-sticker:not(dialog *), .jenkins-bottom-app-bar__shadow { visibility: hidden }";
const shoot = (target, name, scale = "css") =>
  target.screenshot({
    path: `${images}/${name}.png`,
    scale,
    animations: "disabled",
    style: WITHOUT_BARS,
  });

async function addKey(page) {
  const form = await openKeyForm(page, jenkins);
  await fill(form, { login: "guest", publicKey: "pub-key_1", secretKey: "sec-key_1" });
  await form.locator('[name="_.id"][checkurl*="UForge"]').fill("uforge-key");
  await form.getByText("The secret key is required").waitFor({ state: "hidden" });
  await shoot(form, "credentials");
  await form.getByRole("button", { name: "Create" }).click();
  await page.locator('a[href*="credential/uforge-key"]').first().waitFor();
}

async function addServer(page) {
  await page.goto(`${jenkins}manage/configure`);
  await page.getByRole("button", { name: "Add a UForge server" }).click();
  const form = page.locator('.repeated-chunk[name="servers"]');
  await form.getByText("The server URL needs").waitFor();
  await fill(form, { name: "simulator", url: simulator });
  await field(form, "credentialsId").selectOption("uforge-key");
  await form.getByRole("button", { name: "Test connection" }).click();
  await form.getByText("Connected as guest").waitFor();
  await shoot(form, "server");
  await save(page);
}

/** Starts a build from the job's page, and waits until the given page of that build exists. */
async function startBuild(page, url) {
  await page.getByText("Build Now").click();
  for (let tries = 0; !(await page.request.get(url)).ok(); tries++) {
    assert.ok(tries < 240, `${url} did not appear`);
    await page.waitForTimeout(500);
  }
}

async function checkServer(page) {
  await newJob(page, jenkins, "check");
  await addStep(page, "UForge: Check the server");
  await save(page);
  const log = `${jenkins}job/check/1/console`;
  await startBuild(page, log);
  await page.goto(log);
  await page.getByText("Finished: ").waitFor();
  assert.match(await page.locator("#main-panel").innerText(), /The steps work on this server[^]*Finished: SUCCESS/);
}

async function addUser(template) {
  await template.getByRole("button", { name: "Advanced" }).click();
  await template.getByRole("button", { name: "Add user" }).click();
  const user = template.locator(USER);
  await fill(user, { name: "deploy", sshKeys: "not a key" });
  await user.getByText("is not a public key").waitFor();
  await fill(user, { sshKeys: SSH_KEY });
  await user.getByText("is not a public key").waitFor({ state: "hidden" });
  await choose(user.page(), user, "sudo", "t", "true");
}

async function addJob(page) {
  await newJob(page, jenkins, "shop");
  await (await addStep(page, "Execute shell")).locator(".CodeMirror").click();
  await page.keyboard.type("mkdir -p site; echo Welcome to the shop, build $BUILD_NUMBER > site/index.html");

  const template = await addStep(page, "UForge: Create a template");
  await fill(template, { name: "$JOB_NAME", version: "1.0" });
  await choose(page, template, "os", "Ce", "CentOS");
  await choose(page, template, "osVersion", "7", "7");
  await template.getByText("CentOS 7 x86_64").waitFor();
  await shoot(template, "create-template");
  await addUser(template);

  const packages = await addStep(page, "UForge: Add packages");
  await fill(packages, { packages: "ngnix git" });
  await packages.getByText("near: nginx").waitFor();
  await shoot(packages, "add-packages");
  await fill(packages, { packages: "nginx git" });

  await fill(await addStep(page, "UForge: Upload software"), { name: "site", files: "site/**" });

  const generate = await addStep(page, "UForge: Generate an image");
  await choose(page, generate, "format", "OpenS", "OpenStack QCOW2");
  await fill(generate, { diskSize: "8GB" });
  await generate.locator(".jenkins-form-item", { hasText: "Disk size" }).locator(".jenkins-help-button").first().click();
  await generate.getByText("Example: 8GB").waitFor();

  const publish = await addStep(page, "UForge: Publish an image");
  await choose(page, publish, "account", "demo-o", "demo-openstack");
  await publish.getByText("displayName (required)").waitFor();
  await publish.getByText("is missing").waitFor();
  await fill(publish, { settings: "displayName=shop-$BUILD_NUMBER\nkeystoneDomain=default\nkeystoneProject=web" });
  await publish.getByText("is missing").waitFor({ state: "hidden" });
  await shoot(publish, "publish-image");
  await save(page);
}

/** Watches the build's page, without reloading it, until it shows the cloud ID. */
async function build(page, number) {
  const url = `${jenkins}job/shop/${number}/`;
  await startBuild(page, `${url}uforge-images/`);
  await page.goto(url);
  await page.getByText(/\d% Installing packages/).waitFor();
  await shoot(page.locator(".uforge-record"), "progress");
  await page.locator('[data-building="false"] [data-kind="PUBLICATION"] code').nth(1).waitFor();

  const imageId = await page.locator('[data-kind="IMAGE"] code').innerText();
  assert.match(imageId, /^\d+$/);
  assert.equal((await (await page.request.get(`${url}uforge-images/api/json`)).json()).variables.UFORGE_IMAGE_ID, imageId);
  await page.locator('[data-kind="IMAGE"] .jenkins-copy-button').click();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), imageId);
  return imageId;
}

async function changePackages(page) {
  await page.goto(`${jenkins}job/shop/configure`);
  const user = page.locator(USER);
  assert.equal(await field(user, "name").inputValue(), "deploy");
  assert.equal((await field(user, "sshKeys").inputValue()).trim(), SSH_KEY);
  assert.equal(await field(user, "sudo").inputValue(), "true");
  await fill(page, { packages: "nginx gcc-c++" });
  await save(page);
}

async function readPages(page, imageId) {
  await page.reload();
  await page.getByText("Since #1:").waitFor();
  // Wide enough for no cell to wrap.
  await page.setViewportSize({ width: 1800, height: 860 });
  await shoot(page.locator(".uforge-record"), "build", "device");
  await page.setViewportSize(VIEWPORT);
  await page.getByRole("link", { name: "Contents" }).click();
  await page.locator("#uforge-changes").getByText("gcc-c++").waitFor();
  const panel = await page.locator("#main-panel").boundingBox();
  const files = await page.locator("#uforge-files").boundingBox();
  await page.screenshot({ path: `${images}/contents.png`, scale: "css", fullPage: true, clip: { ...panel, height: files.y + files.height - panel.y + 16 } });
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download CycloneDX SBOM" }).click();
  assert.equal((await download).suggestedFilename(), `image-${imageId}.cdx.json`);

  await page.goto(`${jenkins}job/shop/`);
  assert.equal(await page.locator("#uforge-latest code").first().innerText(), imageId);
  await useTheme(page, "dark");
  await shoot(page.locator("#uforge-latest"), "job-dark");
  await useTheme(page, "light");
}

async function main() {
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  const context = await browser.newContext({
    viewport: VIEWPORT,
    deviceScaleFactor: 2,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const problems = await watchForProblems(page);
  try {
    await addKey(page);
    await addServer(page);
    await checkServer(page);
    await addJob(page);
    await build(page, 1);
    await changePackages(page);
    const imageId = await build(page, 2);
    await readPages(page, imageId);
    await checkPages(page, jenkins);
    await checkForms(page, jenkins, simulator);
    assert.deepEqual(problems, []);
    console.log(`Passed: the forms set up a job, and its page shows image ${imageId}, with no script errors.`);
  } catch (error) {
    await page.screenshot({ path: `${WORK}/failure.png` });
    console.error(problems.join("\n"));
    throw error;
  } finally {
    await browser.close();
  }
}

main();

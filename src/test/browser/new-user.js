// Goes through docs/getting-started.md in a Jenkins that has nothing set up. Run it with scripts/browser-test.
const assert = require("node:assert/strict");
const { chromium } = require("playwright-core");

const [executablePath, jenkins, simulator, images] = process.argv.slice(2);
// Jenkins's own markup has style attributes.
const STRICT_POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'";
const problems = [];

// Bars that float over the page would cover parts of a form.
const WITHOUT_BARS = "#breadcrumbBar, #bottom-sticker, .jenkins-bottom-app-bar__shadow { visibility: hidden }";
const shoot = (target, name) =>
  target.screenshot({ path: `${images}/${name}.png`, animations: "disabled", style: target.goto ? "" : WITHOUT_BARS });
const field = (form, name) => form.locator(`[name="_.${name}"]`);

async function fill(form, values) {
  for (const [name, value] of Object.entries(values)) {
    await field(form, name).fill(value);
    await field(form, name).blur();
  }
}

async function choose(page, form, name, typed, suggestion) {
  await page.waitForTimeout(500);
  await field(form, name).click();
  await field(form, name).pressSequentially(typed, { delay: 150 });
  await page.locator(".jenkins-dropdown__item:visible").getByText(suggestion, { exact: true }).click();
  assert.equal(await field(form, name).inputValue(), suggestion);
  await field(form, name).blur();
}

async function addKey(page) {
  await page.goto(`${jenkins}manage/credentials/store/system/domain/_/newCredentials`);
  // Changing the kind while the first one is still loading leaves both in the form.
  await page.waitForLoadState("networkidle");
  await page.locator("select.dropdownList").first().selectOption({ label: "UForge API key" });
  await fill(page, { login: "guest", publicKey: "pub-key_1", secretKey: "sec-key_1" });
  await page.locator('[name="_.id"][checkurl*="UForge"]').fill("uforge-key");
  await shoot(page, "credentials");
  await page.getByRole("button", { name: "Create" }).click();
  await page.getByText("guest (uforge-key)").first().waitFor();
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
  await page.getByRole("button", { name: "Save" }).click();
  await page.waitForURL((url) => !url.pathname.includes("configure"));
}

async function addStep(page, name) {
  const steps = page.locator('.repeated-chunk[name="builder"]');
  const before = await steps.count();
  await page.getByRole("button", { name: "Add build step" }).click();
  await page.locator(".jenkins-dropdown__item:visible").getByText(name).click();
  await steps.nth(before).waitFor();
  await page.waitForLoadState("networkidle");
  return steps.nth(before);
}

async function addJob(page) {
  await page.goto(`${jenkins}view/all/newJob`);
  await page.locator("#name").fill("shop");
  await page.getByText("Freestyle project").click();
  await page.locator("#ok-button").click();

  await (await addStep(page, "Execute shell")).locator(".CodeMirror").click();
  await page.keyboard.type("mkdir -p site; echo $BUILD_NUMBER > site/index.html");

  const template = await addStep(page, "UForge: Create a template");
  await fill(template, { name: "$JOB_NAME", version: "1.0" });
  await choose(page, template, "os", "Ce", "CentOS");
  await choose(page, template, "osVersion", "7", "7");
  await template.getByText("CentOS 7 x86_64").waitFor();
  await shoot(template, "create-template");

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

async function save(page) {
  await page.getByRole("button", { name: "Save" }).click();
  await page.waitForURL(`${jenkins}job/shop/`);
}

/** Watches the build's page, without reloading it, until it shows the cloud ID. */
async function build(page, number) {
  await page.getByRole("link", { name: "Build Now" }).click();
  const url = `${jenkins}job/shop/${number}/`;
  for (let tries = 0; !(await page.request.get(`${url}uforge-images/`)).ok(); tries++) {
    assert.ok(tries < 60, "The build made nothing");
    await page.waitForTimeout(500);
  }
  await page.goto(url);
  await page.getByText("Installing packages").waitFor();
  await shoot(page.locator(".uforge-record"), "progress");
  await page.locator('[data-building="false"] [data-kind="PUBLICATION"] code').nth(1).waitFor({ timeout: 60_000 });

  const imageId = await page.locator('[data-kind="IMAGE"] code').innerText();
  assert.match(imageId, /^\d+$/);
  assert.equal((await (await page.request.get(`${url}uforge-images/api/json`)).json()).variables.UFORGE_IMAGE_ID, imageId);
  await page.locator('[data-kind="IMAGE"] .jenkins-copy-button').click();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), imageId);
  return imageId;
}

async function readPages(page, imageId) {
  await page.reload();
  await page.getByText("Since #1:").waitFor();
  await shoot(page, "build");
  await page.getByRole("link", { name: "Contents" }).click();
  await page.locator("#uforge-changes").getByText("gcc-c++").waitFor();
  await shoot(page, "contents");
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download CycloneDX SBOM" }).click();
  assert.equal((await download).suggestedFilename(), `image-${imageId}.cdx.json`);

  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`${jenkins}job/shop/`);
  assert.equal(await page.locator("#uforge-latest code").first().innerText(), imageId);
  await shoot(page, "job-dark");
}

async function main() {
  const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
  const context = await browser.newContext({
    viewport: { width: 1280, height: 860 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => problems.push(`${page.url()}: ${error.message}`));
  page.on("console", (message) => {
    if (message.type() === "error") {
      problems.push(`${page.url()}: ${message.text()} ${message.location().url}`);
    }
  });
  await page.route(/\/job\/shop\/(\d+\/(uforge-images\/(image\/\d+\/)?)?)?$/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), "content-security-policy": STRICT_POLICY } });
  });
  try {
    await addKey(page);
    await addServer(page);
    await addJob(page);
    await build(page, 1);
    await page.goto(`${jenkins}job/shop/configure`);
    await fill(page, { packages: "nginx gcc-c++" });
    await save(page);
    const imageId = await build(page, 2);
    await readPages(page, imageId);
    assert.deepEqual(problems, []);
    console.log(`Passed: the forms set up a job, and its page shows image ${imageId}, with no script errors.`);
  } catch (error) {
    await page.screenshot({ path: `${__dirname}/../../../target/browser-test/failure.png` });
    console.error(problems.join("\n"));
    throw error;
  } finally {
    await browser.close();
  }
}

main();

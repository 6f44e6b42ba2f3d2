// Makes mistakes in the forms, and expects to be told at the field. It needs the key "uforge-key" and the server
// "simulator", and deletes that key at the end.
const assert = require("node:assert/strict");
const { addStep, choose, field, fill, newJob, openKeyForm, post, save } = require("./forms");
const { fits } = require("./views");

const SERVER = '.repeated-chunk[name="servers"]';
const WRAPPER = "UForge: Start a machine to test";
const note = (form, kind, text) => form.locator(`.validation-error-area .${kind}:visible`, { hasText: text });
const press = (form, name) => form.getByRole("button", { name }).click();

async function offered(form, name, typed) {
  await field(form, name).click();
  await field(form, name).pressSequentially(typed);
  await form.getByRole("listbox").waitFor();
  return form.getByRole("listbox").getByRole("option").allInnerTexts();
}

async function refuseAnEmptyKey(page, jenkins) {
  const form = await openKeyForm(page, jenkins);
  await fill(form, { login: "guest", publicKey: "pub-key_1" });
  await press(form, "Create");
  await note(form, "error", "The secret key is required").waitFor();
  assert.equal(await field(form, "login").inputValue(), "guest");
}

/** Each mistake is typed right before Save is pressed, so that its check has not answered yet. */
async function addSecondServer(page, jenkins, simulator) {
  await page.goto(`${jenkins}manage/configure`);
  await press(page, "Add a UForge server");
  const form = page.locator(SERVER).nth(1);
  await note(form, "ok", "A server needs a name").waitFor();
  await fill(form, { url: simulator });
  await press(form, "Advanced");
  for (const [name, wrong, message, right] of [
    ["name", " ", "A server needs a name", "lab"],
    ["name", "simulator", "Another server has this name", "lab"],
    ["name", "SIMULATOR", "Another server has this name", "lab"],
    ["caCertificate", "a certificate", "cannot be read", ""],
  ]) {
    await field(form, name).fill(wrong);
    await press(page, "Save");
    await note(form, "error", message).waitFor();
    await fill(form, { [name]: right });
    await note(form, "error", message).waitFor({ state: "hidden" });
  }
  await field(form, "credentialsId").selectOption("uforge-key");
  await fits(page, "servers");
  await field(form, "name").fill("second");
  await save(page);
}

async function unchooseTheKey(page, jenkins) {
  const key = field(page.locator(SERVER).nth(1), "credentialsId");
  await page.goto(`${jenkins}manage/configure`, { waitUntil: "networkidle" });
  assert.equal(await key.inputValue(), "uforge-key");
  const refilled = page.waitForResponse(/fillCredentialsIdItems/);
  await key.selectOption("");
  await refilled;
  await save(page);
  await page.goto(`${jenkins}manage/configure`, { waitUntil: "networkidle" });
  assert.equal(await key.inputValue(), "");
  await press(page.locator(SERVER).nth(1), "Delete");
  await page.locator(SERVER).nth(1).waitFor({ state: "detached" });
  await save(page);
}

async function offerChoices(page, template) {
  assert.ok((await offered(template, "os", "")).includes("CentOS"));
  assert.equal(await field(template, "firewall").getAttribute("placeholder"), "true / false");
  assert.deepEqual(await offered(template, "ifExists", ""), ["reset", "keep", "replace", "fail"]);
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) {
    await page.keyboard.press(key);
  }
  assert.equal(await field(template, "ifExists").inputValue(), "keep");
  await fill(template, { ifExists: "rest" });
  await note(template, "error", "'ifExists' must be one of").waitFor();
  await fill(template, { ifExists: "$ACTION" });
  await note(template, "error", "'ifExists' must be one of").waitFor({ state: "hidden" });

  const wide = page.viewportSize();
  await page.setViewportSize({ ...wide, width: 390 });
  await offered(template, "timezone", "");
  const list = await template.getByRole("listbox").boundingBox();
  assert.ok(list.x >= 0 && list.x + list.width <= 390, "The list is off the screen");
  await page.keyboard.press("Escape");
  await page.setViewportSize(wide);
}

async function followEarlierSteps(page, jenkins) {
  await newJob(page, jenkins, "mistakes");
  const template = await addStep(page, "UForge: Create a template");
  await note(template, "ok", "Several UForge servers").waitFor();
  assert.equal(await template.locator(".validation-error-area .error").count(), 0);
  const packages = await addStep(page, "UForge: Add packages");
  await fill(packages, { packages: "git" });
  await note(packages, "warning", "Not checked. Several UForge servers").waitFor();

  await choose(page, template, "server", "sim", "simulator");
  await offerChoices(page, template);
  await fill(template, { os: "Debian", osVersion: "9" });
  await note(packages, "ok", "Found in Debian 9").waitFor();

  const generate = await addStep(page, "UForge: Generate an image");
  assert.deepEqual(await offered(generate, "format", "aws"), ["Amazon AWS"]);
  await fill(generate, { format: "Docker" });
  await note(generate, "error", "needs an 'entrypoint'").waitFor();

  const publish = await addStep(page, "UForge: Publish an image");
  await fill(publish, { account: "demo-aws" });
  await note(publish, "error", "cannot take an image in the format 'Docker'").waitFor();
  await fill(publish, { account: "demo-docker", settings: "$MORE\ntagName=feature/login" });
  await note(publish, "error", "'tagName' must be").waitFor();
  await fits(page, "steps");

  await template.locator(".repeatable-delete").first().click();
  await note(page, "warning", "Not checked").first().waitFor();
  await save(page);
}

async function refuseWrongValues(page, jenkins) {
  await newJob(page, jenkins, "values");
  await page.getByText(WRAPPER).click();
  const wrapper = page.locator(".optionalBlock-container", { hasText: WRAPPER });
  const template = await addStep(page, "UForge: Create a template");
  await press(template, "Advanced");
  await press(template, "Add user");
  await fill(template.locator('.repeated-chunk[name="users"]'), { name: "ops" });
  for (const [form, name, wrong, message] of [
    [wrapper, "settings", "cores=two", "'cores' must be"],
    [template, "sudo", "root", "'sudo' must be true or false"],
    [template, "uid", "0", "'uid' must be"],
    [template, "home", "srv/ops", "'home' must be an absolute path"],
    [await addStep(page, "UForge: Write a manifest"), "customData", "team", "has no '='"],
    [await addStep(page, "UForge: Delete old"), "keepDays", "a week", "'keepDays' must be"],
  ]) {
    await fill(form, { [name]: wrong });
    await note(form, "error", message).waitFor();
  }
  await fits(page, "values");
  const wide = page.viewportSize();
  await page.setViewportSize({ ...wide, width: 390 });
  // This fails if the button that deletes the step lies over the help of its long name.
  await page.locator(".repeated-chunk__header", { hasText: "UForge: Delete old" }).locator(".jenkins-help-button").click({ trial: true });
  await page.setViewportSize(wide);
  await save(page);
}

async function deleteTheKey(page, jenkins) {
  await post(page, jenkins, "manage/credentials/store/system/domain/_/credential/uforge-key/doDelete");
  await page.goto(`${jenkins}manage/configure`);
  await page.locator(`${SERVER} .validation-error-area :is(.error, .warning):visible`, { hasText: "uforge-key" }).waitFor();
}

async function checkForms(page, jenkins, simulator) {
  await refuseWrongValues(page, jenkins);
  await refuseAnEmptyKey(page, jenkins);
  await addSecondServer(page, jenkins, simulator);
  await followEarlierSteps(page, jenkins);
  await unchooseTheKey(page, jenkins);
  await deleteTheKey(page, jenkins);
}

module.exports = { checkForms };

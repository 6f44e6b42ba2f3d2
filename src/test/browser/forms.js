// Works Jenkins's forms with the mouse and the keyboard.
const assert = require("node:assert/strict");

const field = (form, name) => form.locator(`[name="_.${name}"]`);

async function fill(form, values) {
  for (const [name, value] of Object.entries(values)) {
    await field(form, name).fill(value);
    await field(form, name).blur();
  }
}

async function choose(page, form, name, typed, suggestion) {
  await page.waitForTimeout(500);
  const changes = await field(form, name).evaluateHandle((input) => {
    const values = new Set();
    input.addEventListener("change", () => values.add(input.value));
    return values;
  });
  await field(form, name).click();
  await field(form, name).pressSequentially(typed, { delay: 150 });
  await page.locator(".jenkins-dropdown__item:visible").getByText(suggestion, { exact: true }).click();
  assert.equal(await field(form, name).inputValue(), suggestion);
  await field(form, name).blur();
  assert.deepEqual(await changes.evaluate((values) => [...values]), [suggestion], "Half-typed text was checked");
}

async function newJob(page, jenkins, name) {
  await page.goto(`${jenkins}view/all/newJob`);
  await page.locator("#name").fill(name);
  await page.getByText("Freestyle project").click();
  await page.locator("#ok-button").click();
  await page.waitForURL(`${jenkins}job/${name}/configure`);
}

/** Opens the form for a key: a dialog in newer releases of the Credentials plugin, and a page in older ones. */
async function openKeyForm(page, jenkins) {
  await page.goto(`${jenkins}manage/credentials/store/system/domain/_/`);
  const opensDialog = page.getByRole("button", { name: "Add Credentials" });
  if (await opensDialog.isVisible()) {
    await opensDialog.click();
    const dialog = page.getByRole("dialog");
    await dialog.getByText("UForge API key", { exact: true }).click();
    await dialog.getByRole("button", { name: "Next" }).click();
    return dialog;
  }
  await page.getByRole("link", { name: "Add Credentials" }).click();
  await page.waitForURL(/newCredentials$/);
  // Changing the kind while the first one is still loading leaves both in the form.
  await page.waitForLoadState("networkidle");
  await page.locator("select.dropdownList").first().selectOption({ label: "UForge API key" });
  return page.locator("#main-panel");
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

/** For what is Jenkins's own, and not worth the clicks. */
async function post(page, jenkins, path, xml) {
  const { crumbRequestField, crumb } = await (await page.request.get(`${jenkins}crumbIssuer/api/json`)).json();
  const headers = { [crumbRequestField]: crumb, "content-type": "application/xml" };
  assert.ok((await page.request.post(jenkins + path, { headers, data: xml })).ok(), path);
}

async function save(page) {
  await page.getByRole("button", { name: "Save" }).click();
  await page.waitForURL((url) => !url.pathname.includes("configure"));
}

module.exports = { addStep, choose, field, fill, newJob, openKeyForm, post, save };

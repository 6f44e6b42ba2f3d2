// Looks at a page in both themes and in narrow windows.
const assert = require("node:assert/strict");

const WORK = `${__dirname}/../../../target/browser-test`;
const WIDTHS = [1220, 1024, 390];
const PARTS = ".uforge-table td, .uforge-form .jenkins-form-item";
const IDS = ".uforge-table td:nth-child(2) code";

/** Waits for the text's colour, since without the Dark Theme plugin every dark view would be a light one. */
async function useTheme(page, colorScheme) {
  await page.emulateMedia({ colorScheme });
  await page.waitForFunction((dark) => {
    const canvas = document.createElement("canvas").getContext("2d");
    canvas.fillStyle = getComputedStyle(document.body).color;
    canvas.fillRect(0, 0, 1, 1);
    const isTextLight = canvas.getImageData(0, 0, 1, 1).data[0] > 128;
    return isTextLight === dark;
  }, colorScheme === "dark");
}

/** Nothing may scroll sideways or be cut off. Each view is saved, for a person to look at. */
async function fits(page, name) {
  const before = page.viewportSize();
  await page.waitForLoadState();
  for (const theme of ["dark", "light"]) {
    await useTheme(page, theme);
    for (const width of WIDTHS) {
      await page.setViewportSize({ width, height: 860 });
      await page.screenshot({ path: `${WORK}/${name}-${theme}-${width}.png`, scale: "css", fullPage: true, animations: "disabled" });
      const edges = await page
        .locator(PARTS)
        .evaluateAll((parts) => [document.documentElement.scrollWidth, ...parts.map((part) => part.getBoundingClientRect().right)]);
      assert.ok(edges.length > 1 && Math.max(...edges) <= width, `${name} is ${Math.max(...edges)} px wide in ${width}`);
      const heights = await page.locator(IDS).evaluateAll((ids) => ids.map((id) => id.offsetHeight / parseFloat(getComputedStyle(id).fontSize)));
      assert.ok(heights.every((ems) => ems < 2), `${name} breaks an ID in ${width}`);
    }
  }
  await page.setViewportSize(before);
}

module.exports = { WORK, fits, useTheme };

// Collects what the browser complains of.

// Jenkins 2.504 sends no policy, so the plugin's pages get this one. Jenkins's own markup has style attributes.
const STRICT_POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'";
const PLUGIN_PAGES = /\/job\/[\w-]+\/(\d+\/(uforge-images\/(image\/\d+\/)?)?)?$/;
// Jenkins only warns when a field cannot find another that its list or its check depends on.
const BROKEN_FORM = "Unable to find nearby";

/** Returns a list that grows with every script error, failed request, broken form and violation of the policy. */
async function watchForProblems(page) {
  const problems = [];
  page.on("pageerror", (error) => problems.push(`${page.url()}: ${error.message}`));
  page.on("console", (message) => {
    if (message.type() === "error" || message.text().includes(BROKEN_FORM)) {
      problems.push(`${page.url()}: ${message.text()} ${message.location().url}`);
    }
  });
  await page.addInitScript(() =>
    document.addEventListener("securitypolicyviolation", (event) =>
      console.error(`${event.blockedURI} in ${event.sourceFile} violates ${event.violatedDirective}`),
    ),
  );
  await page.route(PLUGIN_PAGES, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { "content-security-policy": STRICT_POLICY, ...response.headers() } });
  });
  return problems;
}

module.exports = { watchForProblems };

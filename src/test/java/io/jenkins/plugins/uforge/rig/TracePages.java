package io.jenkins.plugins.uforge.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import hudson.model.Run;
import java.net.URL;
import java.net.URLEncoder;
import java.util.List;
import net.sf.json.JSONObject;
import org.htmlunit.Page;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlPage;
import org.jvnet.hudson.test.JenkinsRule;

/** What one user sees of where images come from. */
public record TracePages(JenkinsRule jenkins, String user) {
    /** Where Jenkins's search leads for that text. */
    public HtmlPage search(String text) throws Exception {
        return (HtmlPage) get("search/?q=" + URLEncoder.encode(text, UTF_8));
    }

    /** The addresses that the search field offers for that text. */
    public List<String> suggestions(String text) throws Exception {
        return JSONObject.fromObject(body("search/suggest?query=" + URLEncoder.encode(text, UTF_8)))
                .getJSONArray("suggestions")
                .stream()
                .map(suggestion -> ((JSONObject) suggestion).getString("url"))
                .toList();
    }

    /** For each image that a search for the ID shows, its rows as "job #1: what it did, and the cloud ID". */
    public List<List<String>> histories(String id) throws Exception {
        return search(id).querySelectorAll(".uforge-trace").stream()
                .map(image -> image.querySelectorAll("tbody tr").stream()
                        .map(TracePages::deedIn)
                        .toList())
                .toList();
    }

    /** What a build's rows of that kind say of other builds. */
    public List<String> marks(Run<?, ?> run, String kind) throws Exception {
        return ((HtmlPage) get(run.getUrl()))
                .querySelectorAll("[data-kind=" + kind + "] .uforge-mark").stream()
                        .map(TracePages::text)
                        .toList();
    }

    public String body(String path) throws Exception {
        return get(path).getWebResponse().getContentAsString();
    }

    public Page get(String path) throws Exception {
        JenkinsRule.WebClient client =
                jenkins.createWebClient().withJavaScriptEnabled(false).withThrowExceptionOnFailingStatusCode(false);
        client.getOptions().setCssEnabled(false);
        client.getOptions().setPrintContentOnFailingStatusCode(false);
        if (!user.isEmpty()) {
            client.withBasicCredentials(user);
        }
        return client.getPage(new URL(jenkins.getURL(), path));
    }

    private static String deedIn(DomNode row) {
        List<DomNode> cells = row.querySelectorAll("td");
        return (text(cells.get(0).querySelector("a")) + ": " + text(cells.get(2)) + " " + text(cells.get(3))).strip();
    }

    private static String text(DomNode node) {
        return node.getTextContent().replaceAll("[\\s\\u00a0]+", " ").strip();
    }
}

package io.jenkins.plugins.uforge.rig;

import java.io.IOException;
import java.util.List;
import org.htmlunit.WebClientUtil;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.html.HtmlSelect;
import org.htmlunit.html.HtmlTextArea;

/** The fields of one build step, user or server on a page, as a user fills them in and reads them. */
public record FormPart(DomNode node) {
    private static final String ANSWERED = "Array.from(document.querySelectorAll('.uforge-form'))"
            + ".every(form => !!form.closest('[field-disabled]') || !!form.asked && form.asked === form.answered)";

    /** The repeated parts of that name, such as "builder", "users" or "servers". */
    public static List<FormPart> all(DomNode parent, String name) {
        return parent.querySelectorAll(".repeated-chunk[name='" + name + "']").stream()
                .map(FormPart::new)
                .toList();
    }

    /** A list of credentials has radio buttons of the same name. */
    public HtmlElement field(String name) {
        return node.getFirstByXPath(".//*[@name='_." + name + "'][not(@type='radio')]");
    }

    public FormPart set(String name, String value) {
        HtmlElement field = field(name);
        if (field instanceof HtmlSelect select) {
            select.setSelectedAttribute(value, true);
        } else if (field instanceof HtmlTextArea area) {
            area.setText(value);
        } else {
            ((HtmlInput) field).setValue(value);
        }
        field.fireEvent("change");
        return settle();
    }

    /** What stands below the field, after its kind, as in "error: 'name' is required."; empty if nothing does. */
    public String note(String name) {
        DomElement area = field(name).getFirstByXPath("following::div[contains(@class,'validation-error-area')]");
        DomElement note = area.getFirstElementChild();
        return note == null || note.getTextContent().isBlank()
                ? ""
                : note.getAttribute("class") + ": " + note.getTextContent().replace('\u00A0', ' ');
    }

    /** The suggestions that are shown once the field has the focus and that text has been typed. */
    public List<String> suggestions(String name, String typed) throws IOException {
        field(name).focus();
        settle();
        field(name).type(typed);
        settle();
        List<String> shown = node.querySelectorAll(".jenkins-dropdown__item[role='option']").stream()
                .map(DomNode::getTextContent)
                .toList();
        field(name).blur();
        return shown;
    }

    public FormPart press(String label) throws IOException {
        node.<HtmlElement>getFirstByXPath(".//button[normalize-space(.)='" + label + "']")
                .click();
        return settle();
    }

    /** Waits until the page's scripts are idle, and each form that is shown has the answer to its last check. */
    public FormPart settle() {
        HtmlPage page = (HtmlPage) node.getPage();
        Setup.waitUntil(() -> {
            WebClientUtil.waitForJSExec(page.getWebClient());
            return page.getEnclosingWindow().getEnclosedPage() != page
                    || Boolean.TRUE.equals(page.executeJavaScript(ANSWERED).getJavaScriptResult());
        });
        return this;
    }
}

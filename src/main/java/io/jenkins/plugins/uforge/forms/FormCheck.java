package io.jenkins.plugins.uforge.forms;

import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.profile.SshKeys;
import io.jenkins.plugins.uforge.engine.resources.profile.TimeZones;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** What a step's form shows at its fields. It runs the rules that a build applies, and has none of its own. */
@Restricted(NoExternalUse.class)
public final class FormCheck {
    private final Form form;
    private final Map<String, FormValidation> notes = new LinkedHashMap<>();

    private interface Rule {
        void check() throws UForgeException;
    }

    private FormCheck(Form form) {
        this.form = form;
    }

    /** The first note of each field that has one. A field in a row has a path, such as {@code users/0/shell}. */
    public static Map<String, FormValidation> of(Form form) throws UForgeException, InterruptedException {
        FormCheck check = new FormCheck(form);
        form.problems()
                .forEach(problem -> check.notes.putIfAbsent(problem.name(), FormValidation.error(problem.message())));
        check.connection();
        check.warnOfDoubts("", form.literals());
        List<Parameters> users = form.literals().entries("users");
        for (int i = 0; i < users.size(); i++) {
            check.warnOfDoubts("users/" + i + "/", users.get(i));
        }
        new ServerCheck(form, check.notes).run();
        return check.notes;
    }

    private void connection() {
        String server = form.text("server");
        String url = form.text("url");
        String credentials = form.text("credentialsId");
        if (Form.isLiteral(url)) {
            run("url", FormValidation::error, () -> Endpoint.named("", url));
            notes.putIfAbsent("url", Endpoint.checkUrl(url));
        }
        if (Form.hasVariable(server + url) || (server + url).isEmpty() && form.mayInheritServer()) {
            return;
        }
        boolean known = run(server.isEmpty() && !url.isEmpty() ? "url" : "server", FormValidation::error, form::server);
        if (known && !Form.hasVariable(credentials)) {
            run("credentialsId", FormValidation::error, () -> form.server().as(credentials));
            run("credentialsId", FormValidation::warning, form::connect);
        }
    }

    /** A build may see credentials that a form does not, and a server may take what the vendor does not list. */
    private void warnOfDoubts(String row, Parameters given) {
        for (String field : given.names()) {
            if (field.endsWith("CredentialsId") && !given.text(field).isEmpty()) {
                run(
                        row + field,
                        FormValidation::warning,
                        () -> Endpoint.checkSecret(given.text(field), form.item(), form.urlIfKnown()));
            }
        }
        warn(row + "timezone", TimeZones.doubt(given.text("timezone"), Instant.now()));
        warn(row + "sshKeys", SshKeys.advice(SshKeys.linesIn(given)));
    }

    private void warn(String field, String doubt) {
        if (!doubt.isEmpty()) {
            notes.putIfAbsent(field, FormValidation.warning(doubt.strip()));
        }
    }

    private boolean run(String field, Function<String, FormValidation> kind, Rule rule) {
        try {
            rule.check();
            return true;
        } catch (UForgeException e) {
            notes.putIfAbsent(field, kind.apply(e.getMessage()));
            return false;
        }
    }
}

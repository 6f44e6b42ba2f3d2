package io.jenkins.plugins.uforge.forms;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.model.Item;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.TimeZones;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Checks one field of a template's form by the engine's own rules, by trying it in a request that is otherwise valid. */
@Restricted(NoExternalUse.class)
public record TemplateCheck(@CheckForNull Item item) {
    private static final Map<String, String> VALID = Map.of("name", "a", "version", "1", "os", "a", "osVersion", "1");

    public FormValidation field(String name, String value) {
        return withAdvice(name, value, Form.check(item, name, value, given -> tryOut(name, value)));
    }

    public FormValidation userField(String name, String value) {
        Map<String, String> user = new HashMap<>(Map.of("name", "user"));
        user.put(name, value);
        return withAdvice(name, value, Form.check(item, name, value, given -> tryOut("users", List.of(user))));
    }

    private static void tryOut(String name, Object value) throws UForgeException {
        Map<String, Object> values = new HashMap<>(VALID);
        values.put(name, value);
        try {
            new CreateTemplate(new Parameters(values));
        } catch (UForgeException e) {
            // The message stands beside the row that it is about, which need not be the first.
            throw new UForgeException(String.valueOf(e.getMessage()).replace("Entry 1 of 'users': ", ""));
        }
    }

    /** A valid value may still be one that the vendor does not list. */
    private FormValidation withAdvice(String name, String value, FormValidation checked) {
        if (checked.kind != FormValidation.Kind.OK || !Form.isPermitted(item) || !Form.isLiteral(value)) {
            return checked;
        }
        String advice = "";
        if (name.equals("timezone") && !TimeZones.isUtc(value)) {
            advice = TimeZones.doubt(value.strip(), Instant.now());
        } else if (name.equals("sshKeys")
                && !value.lines().allMatch(key -> key.strip().matches("|#.*|ssh-(rsa|dss)\\s.*"))) {
            advice = Messages.Form_unlistedKey();
        }
        return advice.isEmpty() ? checked : FormValidation.warning(advice);
    }
}

package io.jenkins.plugins.uforge.forms;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.model.Item;
import hudson.util.ComboBoxModel;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * A step's form as it is being filled in. Those who may not configure the job get neutral answers.
 *
 * @param org the organisation whose catalogue to ask; blank for any of the user's
 */
@Restricted(NoExternalUse.class)
public record Form(@CheckForNull Item item, String server, String url, String credentialsId, String org) {
    private static final Logger LOGGER = Logger.getLogger(Form.class.getName());
    private static final Duration CALL_LIMIT = Duration.ofSeconds(5);

    public Form(@CheckForNull Item item, String server, String url, String credentialsId) {
        this(item, server, url, credentialsId, "");
    }

    /** Something to find out from the server. */
    public interface Question<T> {
        T ask(Catalogue catalogue) throws IOException, InterruptedException;
    }

    /** A check that needs no server. */
    public interface Rule {
        void check(Parameters parameters) throws UForgeException;
    }

    public static boolean isPermitted(@CheckForNull Item item) {
        return item == null ? Jenkins.get().hasPermission(Jenkins.ADMINISTER) : item.hasPermission(Item.CONFIGURE);
    }

    /** Whether a value is there, and will be the same when the build runs. */
    public static boolean isLiteral(String value) {
        return !value.isBlank() && !value.contains("$");
    }

    public static ComboBoxModel choices(@CheckForNull Item item, String... values) {
        return isPermitted(item) ? new ComboBoxModel(values) : new ComboBoxModel();
    }

    public static FormValidation check(@CheckForNull Item item, String name, String value, Rule rule) {
        if (!isPermitted(item) || value.contains("$")) {
            return FormValidation.ok();
        }
        try {
            rule.check(new Parameters(Map.of(name, value)));
            return FormValidation.ok();
        } catch (UForgeException e) {
            return FormValidation.error(e.getMessage());
        }
    }

    /** Suggestions; none if the server cannot be asked. */
    public ComboBoxModel offer(Question<Stream<String>> question) throws InterruptedException {
        try {
            Optional<Catalogue> catalogue = connect();
            if (catalogue.isPresent()) {
                return new ComboBoxModel(question.ask(narrowed(catalogue.get()))
                        .distinct()
                        .sorted(String.CASE_INSENSITIVE_ORDER)
                        .toList());
            }
        } catch (IOException e) {
            LOGGER.log(Level.FINE, "No suggestions: {0}", e.getMessage());
        }
        return new ComboBoxModel();
    }

    /** Asks only if the values that the answer depends on are all literal. */
    public FormValidation validate(Question<FormValidation> question, String... values) throws InterruptedException {
        Optional<Catalogue> catalogue;
        try {
            catalogue = Stream.of(values).allMatch(Form::isLiteral) ? connect() : Optional.empty();
        } catch (UForgeException e) {
            return FormValidation.warning(Messages.Form_notChecked(e.getMessage()));
        }
        try {
            return catalogue.isPresent() ? question.ask(narrowed(catalogue.get())) : FormValidation.ok();
        } catch (UnavailableException | ApiException e) {
            return FormValidation.warning(Messages.Form_notChecked(e.getMessage()));
        } catch (IOException e) {
            return FormValidation.error(e.getMessage());
        }
    }

    private Catalogue narrowed(Catalogue catalogue) throws IOException, InterruptedException {
        return isLiteral(org) ? catalogue.in(catalogue.organisation(org.strip())) : catalogue;
    }

    /** Empty if the connection is known only when the build runs. */
    private Optional<Catalogue> connect() throws UForgeException {
        if (!isPermitted(item) || (server + url + credentialsId).contains("$")) {
            return Optional.empty();
        }
        Optional<Endpoint> named = Endpoint.named(server.strip(), url.strip());
        if (named.isEmpty() && UForgeConfiguration.get().getServers().size() > 1) {
            return Optional.empty();
        }
        UForgeClient client = (named.isPresent() ? named.get() : Endpoint.byDefault())
                .as(credentialsId)
                .connect(item);
        client.limitCallsTo(CALL_LIMIT);
        return Optional.of(new Catalogue(client));
    }
}

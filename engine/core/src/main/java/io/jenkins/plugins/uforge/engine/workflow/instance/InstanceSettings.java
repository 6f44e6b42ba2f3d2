package io.jenkins.plugins.uforge.engine.workflow.instance;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.Unexpanded;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.cloud.Deployments;
import io.jenkins.plugins.uforge.engine.targets.InstanceType;
import io.jenkins.plugins.uforge.engine.workflow.image.BootSource;
import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** What a user asks of a machine, and how that is put to each cloud. It holds no password. */
record InstanceSettings(Map<String, String> given, int cores, int memory) implements Serializable {
    /** The vendor's client has the same defaults. The server takes them as minimums. */
    private static final int DEFAULT_MEMORY = 1024;

    static InstanceSettings from(Parameters parameters) throws UForgeException {
        Map<String, String> given = InstanceType.checkForAny(parameters.map("settings"));
        for (Map.Entry<String, String> setting : given.entrySet()) {
            Unexpanded.refuse(setting.getKey(), setting.getValue());
        }
        // The text is not quoted: it might be a private key.
        if (given.containsKey("userSshKey") && !given.get("userSshKey").matches("(ssh|ecdsa)-\\S+ \\S.*")) {
            throw new UForgeException(
                    "'userSshKey' is not a public key. Give the line of a .pub file, such as 'ssh-rsa AAAA...'.");
        }
        Parameters sizes = new Parameters(given);
        return new InstanceSettings(
                given,
                given.containsKey("cores") ? sizes.count("cores", 1) : 1,
                Objects.requireNonNullElse(sizes.megabytes("memory", 1), DEFAULT_MEMORY));
    }

    /** The instance's fields, in the schema's order. They may hold a password, so they are never saved. */
    Map<String, String> fields(Session session, BootSource source) throws IOException, InterruptedException {
        source.type().check(given);
        Optional<Credential> login = session.credential();
        if (source.type() == InstanceType.OPENSTACK) {
            if (login.isPresent()) {
                throw new UForgeException(
                        "OpenStack takes no login. Remove 'loginCredentialsId', and give the template 'sshKeys' or 'users'.");
            }
            return onOpenStack(session, source);
        }
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("cores", Integer.toString(cores));
        fields.put("memory", Integer.toString(memory));
        if (login.isPresent()) {
            if (login.get().user().isEmpty() || given.containsKey("userName") || given.containsKey("userSshKey")) {
                throw new UForgeException(
                        "'loginCredentialsId' must name a username with a password, and takes the place of the settings 'userName' and 'userSshKey'.");
            }
            fields.put("userName", login.get().user());
            fields.put("userPassword", login.get().secret());
        } else if (source.type() == InstanceType.AZURE) {
            if (!given.containsKey("userName") || !given.containsKey("userSshKey")) {
                throw new UForgeException(
                        "A machine on Azure needs a login. Give the settings 'userName' and 'userSshKey', or in Jenkins 'loginCredentialsId'.");
            }
            fields.put("userName", given.get("userName"));
            fields.put("userSshKey", given.get("userSshKey"));
        }
        return fields;
    }

    private Map<String, String> onOpenStack(Session session, BootSource source)
            throws IOException, InterruptedException {
        List<Deployments.Region> all =
                new Deployments(session.client()).regions(source.publication(), source.accountId());
        List<String> projects =
                all.stream().map(Deployments.Region::project).distinct().toList();
        String wanted = given.getOrDefault("project", source.project());
        String project = wanted.isEmpty()
                ? pick("project", projects, it -> it)
                : Names.pick("OpenStack project", wanted, projects, it -> it);
        Deployments.Region region = pick(
                "region",
                all.stream().filter(it -> it.project().equals(project)).toList(),
                Deployments.Region::name);
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put(
                "flavorId",
                pick("flavor", region.flavors(), Deployments.Offer::name).id());
        fields.put(
                "networkId",
                pick("network", region.networks(), Deployments.Offer::name).id());
        fields.put("region", region.name());
        return fields;
    }

    /** A setting can be left out if there is only one choice. */
    private <T> T pick(String setting, List<T> choices, Function<T, String> name) throws UForgeException {
        if (given.containsKey(setting)) {
            return Names.pick("OpenStack " + setting, given.get(setting), choices, name);
        }
        if (choices.size() != 1) {
            throw new UForgeException("A machine on OpenStack needs the setting '" + setting + "'. "
                    + Names.choices("", choices.stream().map(name).toList()));
        }
        return choices.get(0);
    }
}

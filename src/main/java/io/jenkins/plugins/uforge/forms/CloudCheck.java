package io.jenkins.plugins.uforge.forms;

import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Tells a form which settings a cloud takes, and checks those that were typed. */
@Restricted(NoExternalUse.class)
public final class CloudCheck {
    private final CloudType cloud;
    private final Element account;
    private final List<Setting> known;

    /** Finds the cloud by the name of an account or a platform. */
    public interface Lookup {
        CloudCheck find(Catalogue catalogue, String name) throws IOException, InterruptedException;
    }

    private CloudCheck(CloudType cloud, Element account, List<Setting> known) {
        this.cloud = cloud;
        this.account = account;
        this.known = known;
    }

    public static CloudCheck ofAccount(Catalogue catalogue, String name) throws IOException, InterruptedException {
        Element account = Names.pick("account", name, catalogue.accounts(), Element::name);
        CloudType cloud =
                CloudType.ofAccount(account).orElseThrow(() -> new UForgeException(Messages.Form_unknownCloud(name)));
        return new CloudCheck(cloud, account, cloud.publishSettings());
    }

    /** The login is left optional, because the cloud's credentials can supply it. */
    public static CloudCheck ofPlatform(Catalogue catalogue, String name) throws IOException, InterruptedException {
        CloudType cloud = CloudType.ofPlatform(catalogue.platform(name))
                .orElseThrow(() -> new UForgeException(Messages.Form_unknownCloud(name)));
        return new CloudCheck(
                cloud,
                Element.create(),
                cloud.accountSettings().stream()
                        .map(it -> it.type() == Setting.Type.USER ? it.needed(Setting.Need.OPTIONAL) : it)
                        .toList());
    }

    /** A secret is pointed out even if the cloud is not known or the server is down, so that it is not saved. */
    public static FormValidation checkSettings(Form form, Lookup lookup, String name, String settings)
            throws InterruptedException {
        Map<String, String> keys = new LinkedHashMap<>();
        settings.lines().forEach(line -> keys.put(line.split("=", 2)[0].strip(), ""));
        try {
            Settings.withoutSecrets(keys);
        } catch (UForgeException e) {
            return FormValidation.error(e.getMessage());
        }
        return form.validate(catalogue -> lookup.find(catalogue, name).check(settings), name);
    }

    private static Setting anyValueIfVariable(Setting setting, Map<String, String> given) {
        boolean variable = given.entrySet().stream()
                .anyMatch(entry ->
                        setting.isCalled(entry.getKey()) && entry.getValue().contains("$"));
        return variable
                ? new Setting(setting.name(), setting.alias(), setting.need(), Setting.Type.TEXT, List.of(), "")
                : setting;
    }

    public FormValidation describe() {
        return FormValidation.ok(cloud.platformName() + ". " + Settings.describe(known, account));
    }

    private FormValidation check(String settings) {
        if (settings.lines().anyMatch(line -> line.matches("[^=]*\\$.*"))) {
            // A variable may supply whole settings.
            return FormValidation.ok();
        }
        try {
            Map<String, String> given = new Parameters(Map.of("settings", settings)).map("settings");
            Settings.check(
                    cloud.platformName(),
                    known.stream()
                            .map(setting -> anyValueIfVariable(setting, given))
                            .toList(),
                    given,
                    account);
            return FormValidation.ok();
        } catch (UForgeException e) {
            // The list of settings, on the second line, is shown beside the account already.
            return FormValidation.error(
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }
}

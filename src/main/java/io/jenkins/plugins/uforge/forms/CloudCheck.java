package io.jenkins.plugins.uforge.forms;

import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccounts;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishTarget;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Tells a form which settings a cloud takes, and checks those that were typed.
 *
 * @param action what the settings are for, to start a message
 */
record CloudCheck(String action, CloudType cloud, String keystoneVersion, List<Setting> known) {
    /** If the form says what format the image will have, the account must suit it. */
    static CloudCheck ofAccount(Catalogue catalogue, Form form) throws IOException, InterruptedException {
        String name = form.text("account");
        String formatName = form.source().map(source -> source.text("format")).orElse("");
        Optional<TargetFormat> format = Form.isLiteral(formatName)
                ? ServerCheck.unlessWrong(() -> catalogue.format(formatName))
                : Optional.empty();
        CloudAccount account = format.isPresent()
                ? PublishTarget.account(catalogue.client(), format.get(), name)
                : Names.pick("account", name, new CloudAccounts(catalogue.client()).all(), CloudAccount::name);
        CloudType cloud = account.cloud().orElseThrow(() -> new UForgeException(Messages.Form_unknownCloud(name)));
        return new CloudCheck("Publishing to ", cloud, account.keystoneVersion(), cloud.publishSettings());
    }

    /** The login is left optional, because the cloud's credentials can supply it. */
    static CloudCheck ofPlatform(Catalogue catalogue, Form form) throws IOException, InterruptedException {
        String name = form.text("platform");
        CloudType cloud = catalogue
                .platform(name)
                .cloud()
                .orElseThrow(() -> new UForgeException(Messages.Form_unknownCloud(name)));
        return new CloudCheck(
                "An account for ",
                cloud,
                "",
                cloud.accountSettings().stream()
                        .map(it -> it.type() == Setting.Type.USER ? it.needed(Setting.Need.OPTIONAL) : it)
                        .toList());
    }

    FormValidation describe() {
        return FormValidation.ok(cloud.platformName() + ". " + Settings.describe(known, keystoneVersion));
    }

    FormValidation check(Form form) {
        try {
            Map<String, String> given = new LinkedHashMap<>(form.given().map("settings"));
            // The settings stay text if a line has no '='. A variable in such a line, or in a key, may supply any.
            boolean open =
                    given.keySet().removeIf(Form::hasVariable) || form.values().get("settings") instanceof String;
            List<Setting> lenient = known.stream()
                    .map(setting -> anyValueIfVariable(setting, given))
                    .map(setting -> open ? setting.needed(Setting.Need.OPTIONAL) : setting)
                    .toList();
            Settings.check(action + cloud.platformName(), lenient, given, keystoneVersion);
            return FormValidation.ok();
        } catch (UForgeException e) {
            // The list of settings, on the second line, is shown beside the account already.
            return FormValidation.error(
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    private static Setting anyValueIfVariable(Setting setting, Map<String, String> given) {
        boolean variable = given.entrySet().stream()
                .anyMatch(entry -> setting.isCalled(entry.getKey()) && Form.hasVariable(entry.getValue()));
        return variable
                ? new Setting(setting.name(), setting.alias(), setting.need(), Setting.Type.TEXT, List.of(), "")
                : setting;
    }
}

package io.jenkins.plugins.uforge.engine.workflow.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How an account that the server shows compares with the one that we want. */
record AccountComparison(CloudType cloud, CloudAccount wanted, CloudAccount shown) {

    /** An account stays the same if only these change. They name a key, and not where an image goes or as whom. */
    private static final Set<String> KEY_NAMES = Set.of("accessKeyId", "publicApiKey", "keyPairName");

    private static final Pattern SERVICE_ACCOUNT = Pattern.compile("\"client_email\"\\s*:\\s*\"([^\"]+)\"");

    /** What the account has that makes it another than the one that we want, in words that hold no secret. */
    List<String> otherIdentity() {
        List<String> found = new ArrayList<>();
        for (Setting setting : cloud.accountSettings()) {
            if (setting.type() == Setting.Type.KEY_FILE) {
                String theirs = serviceAccount(shown, setting);
                if (!theirs.isEmpty() && !theirs.equals(serviceAccount(wanted, setting))) {
                    found.add("the key of another service account");
                }
            } else if (!setting.isSecret() && !KEY_NAMES.contains(setting.name()) && !agrees(setting)) {
                found.add(describe(setting));
            }
        }
        return found;
    }

    /** Says what the server shows in place of the wanted value. It must not be called for a secret. */
    String describe(Setting setting) {
        String value = shown.value(setting);
        return (value.isEmpty() ? "no " + setting.name() : setting.name() + " '" + value + "'") + ", not '"
                + wanted.value(setting) + "'";
    }

    /** Whether the server shows every field as we want it, the secret included, so that there is nothing to send. A login's case may matter to its cloud. */
    boolean isUpToDate() {
        return cloud.accountSettings().stream()
                .allMatch(setting -> wanted.value(setting).equals(shown.value(setting))
                        || setting.type() != Setting.Type.USER && agrees(setting));
    }

    /** The fields that we sent, and for which the server shows another value. Secrets that it hides are not among them. */
    List<Setting> differences() {
        return cloud.accountSettings().stream()
                .filter(setting -> !wanted.value(setting).isEmpty()
                        && !shown.value(setting).isEmpty())
                .filter(setting -> !agrees(setting) && !shown.hides(setting))
                .toList();
    }

    boolean showsOurSecret() {
        return cloud.accountSettings().stream().filter(Setting::isSecret).allMatch(this::agrees);
    }

    /** Whether the account has been written since it was shown like that. */
    boolean hasChangedSince(CloudAccount earlier) {
        return !shown.revision().equals(earlier.revision())
                || cloud.accountSettings().stream().anyMatch(setting -> hasChangedSince(earlier, setting));
    }

    boolean hasChangedSince(CloudAccount earlier, Setting setting) {
        return !normalForm(shown, setting).equals(normalForm(earlier, setting));
    }

    /** Empty if the key is hidden. */
    private static String serviceAccount(CloudAccount account, Setting key) {
        try {
            Matcher email =
                    SERVICE_ACCOUNT.matcher(new String(Base64.getDecoder().decode(account.value(key)), UTF_8));
            return email.find() ? email.group(1) : "";
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private boolean agrees(Setting setting) {
        return normalForm(wanted, setting).equals(normalForm(shown, setting));
    }

    private static String normalForm(CloudAccount account, Setting setting) {
        String value = account.value(setting);
        return setting.isSecret()
                ? value.replace("\r\n", "\n")
                : value.toLowerCase(Locale.ROOT).replaceFirst("/+$", "");
    }
}

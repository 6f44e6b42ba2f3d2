package io.jenkins.plugins.uforge.engine.workflow.account;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How an account that the server shows compares with the one that we want. */
record AccountComparison(CloudType cloud, Element wanted, Element shown) {
    /** Stars, or a hash. */
    private static final Pattern DISGUISED = Pattern.compile("[*•xX#]*|(?:\\$\\w+\\$|\\{\\w+}).+|\\p{XDigit}{32,}");

    /** Whether the server shows every field as we want it, the secret included, so that there is nothing to send. A login's case may matter to its cloud. */
    boolean isUpToDate() {
        return cloud.accountSettings().stream()
                .allMatch(setting -> valueIn(wanted, setting).equals(valueIn(shown, setting))
                        || setting.type() != Setting.Type.USER && agrees(setting));
    }

    /** The fields that we sent, and for which the server shows another value. Secrets that it hides are not among them. */
    List<Setting> differences() {
        return cloud.accountSettings().stream()
                .filter(setting -> !valueIn(wanted, setting).isEmpty()
                        && !valueIn(shown, setting).isEmpty())
                .filter(setting -> !agrees(setting) && !isHidden(setting))
                .toList();
    }

    boolean showsOurSecret() {
        return cloud.accountSettings().stream().filter(Setting::isSecret).allMatch(this::agrees);
    }

    /** Whether the account has been written since it was shown like that. */
    boolean hasChangedSince(Element earlier) {
        return Stream.of("digest", "lastModified")
                        .anyMatch(stamp -> !shown.text(stamp).equals(earlier.text(stamp)))
                || cloud.accountSettings().stream().anyMatch(setting -> hasChangedSince(earlier, setting));
    }

    boolean hasChangedSince(Element earlier, Setting setting) {
        return !meaning(shown, setting).equals(meaning(earlier, setting));
    }

    static String valueIn(Element account, Setting setting) {
        return setting.type() == Setting.Type.KEY_FILE
                ? account.text("certificates/certificate/content").replaceAll("\\s", "")
                : account.text(setting.name());
    }

    private boolean agrees(Setting setting) {
        return meaning(wanted, setting).equals(meaning(shown, setting));
    }

    private boolean isHidden(Setting setting) {
        return setting.isSecret()
                && (shown.flag("secretsMissing")
                        || DISGUISED.matcher(valueIn(shown, setting)).matches());
    }

    private static String meaning(Element account, Setting setting) {
        String value = valueIn(account, setting);
        return setting.isSecret()
                ? value.replace("\r\n", "\n")
                : value.toLowerCase(Locale.ROOT).replaceFirst("/+$", "");
    }
}

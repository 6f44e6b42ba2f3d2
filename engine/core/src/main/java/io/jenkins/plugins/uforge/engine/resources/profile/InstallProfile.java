package io.jenkins.plugins.uforge.engine.resources.profile;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.ElementDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The settings of the system in a template's images. It holds passwords, so it is never stored. */
public record InstallProfile(Element element) {
    /** Stands for the settings that a template inherits if it is no clone. */
    public static final InstallProfile NONE = new InstallProfile(Element.create());

    public static final List<String> KEYBOARDS = words(
            """
            ar-azerty ar-azerty-digits ar-digits ar-qwerty ar-qwerty-digits be-latin1 ben ben-probhat bg-bds-utf8
            bg-pho-utf8 br-abnt2 cf croat cz-lat2 cz-us-qwertz de de-latin1 de-latin1-nodeadkeys dev dk dk-latin1
            dvorak es et fi fi-latin1 fr fr-ch fr-ch-latin1 fr-latin1 fr-latin9 fr-pc gr guj gur hu hu101 ie is-latin1
            it it-ibm it2 jp106 ko la-latin1 mk-utf nl no pl2 pt-latin1 ro ro-cedilla ro-std ro-std-cedilla ru sg
            sg-latin1 sk-qwerty sloven sr-cy sr-latin1 sv-latin1 tj tml-inscript tml-uni trq ua-utf uk us us-acentos""");

    private static final List<String> SCHEMA_ORDER = words(
            """
            dbId activationKey applianceUri diskSize firewallAuto firewallEnabled groups hwType internetSettingsAuto
            kernelParameters keyboard keyboardAuto memorySize nics partitionAuto partitionTable rootUser runSysprep
            skipLicenses swapSize timezone timezoneAuto updateTools uri users vagrantUser welcomeMsg seLinuxMode""");

    private static final List<String> LINUX_ONLY = words(
            "firewallAuto firewallEnabled groups kernelParameters keyboard keyboardAuto rootUser seLinuxMode skipLicenses users");

    /** The items of a list that the server keeps as one text. */
    public static List<String> words(String list) {
        return Stream.of(list.split("[,\\s]+")).filter(word -> !word.isEmpty()).toList();
    }

    /** Whether the image leaves partitioning to its first boot. */
    public boolean asksForPartitions() {
        return element.denies("partitionAuto");
    }

    /** The size of the first disk in MB. */
    public Optional<Integer> diskSize() {
        return size("partitionTable/disks/disk/size").or(() -> size("diskSize"));
    }

    /** A size in MB; empty unless it is positive. */
    public Optional<Integer> size(String field) {
        long size = element.number(field, 0);
        return size > 0 && size <= Integer.MAX_VALUE ? Optional.of((int) size) : Optional.empty();
    }

    /** Root, or the Administrator on Windows. */
    public OsAccount root() {
        return new OsAccount(element.child("rootUser"));
    }

    public List<OsAccount> accounts(OsAccount.Kind kind) {
        return element.all(kind.list() + "/" + kind.item).stream()
                .map(OsAccount::new)
                .toList();
    }

    public Optional<OsAccount> account(OsAccount.Kind kind, String name) {
        return accounts(kind).stream().filter(it -> it.name().equals(name)).findFirst();
    }

    /** Windows takes an Administrator's password only if it runs Sysprep. */
    public boolean runsSysprep() {
        return element.flag("runSysprep");
    }

    /**
     * A copy whose image asks neither for its time zone nor for its network and partitions.
     *
     * @param zone empty for the base's, or else UTC
     */
    public InstallProfile unattended(InstallProfile base, String zone) {
        String timezone =
                zone.isEmpty() ? base.answer("timezone").orElse(TimeZones.LISTED_UTC) : TimeZones.asListed(zone);
        return new InstallProfile(element.with("internetSettingsAuto", true)
                .with("partitionAuto", true)
                .with("timezone", timezone)
                .with("timezoneAuto", true));
    }

    /**
     * A copy that answers what only Linux asks at first boot, and shows no licences.
     *
     * @param keyboard empty for the base's, or else the US one
     * @param firewall null to leave it as it is
     * @param selinux empty to leave it as it is
     */
    public InstallProfile forLinux(
            InstallProfile base, String keyboard, @CheckForNull Boolean firewall, String selinux) {
        return new InstallProfile(element.with("firewallAuto", true)
                .with("firewallEnabled", Objects.requireNonNullElse(firewall, element.flag("firewallEnabled")))
                .with("skipLicenses", true)
                .with("keyboard", keyboard.isEmpty() ? base.answer("keyboard").orElse("us") : keyboard)
                .with("keyboardAuto", true)
                .with("seLinuxMode", selinux.isEmpty() ? null : selinux));
    }

    /**
     * A copy without what Windows does not have.
     *
     * @param password the Administrator's; empty to leave it as it is
     */
    public InstallProfile forWindows(String password) {
        InstallProfile bare = new InstallProfile(element.without(LINUX_ONLY.toArray(String[]::new)));
        if (password.isEmpty()) {
            return runsSysprep() && !root().element().names().isEmpty() ? bare.withRoot(root()) : bare;
        }
        return new InstallProfile(bare.element.with("runSysprep", true))
                .withRoot(OsAccount.named("Administrator").withPassword(password));
    }

    /** A copy with a base's kernel parameters, and then those. Without any, it stays as it is. */
    public InstallProfile withKernelParameters(InstallProfile base, List<String> more) {
        // A value may hold commas, so the base's text cannot be split into parameters.
        List<String> all = new ArrayList<>(words(base.element.text("kernelParameters")));
        for (String parameter : more) {
            if (Collections.indexOfSubList(all, words(parameter)) < 0) {
                all.addAll(words(parameter));
            }
        }
        return more.isEmpty() ? this : new InstallProfile(element.with("kernelParameters", String.join(",", all)));
    }

    public InstallProfile withRoot(OsAccount root) {
        return new InstallProfile(element.with("rootUser", root.element()));
    }

    /** A copy that has that account in place of any of its name. */
    public InstallProfile with(OsAccount.Kind kind, OsAccount account) {
        List<Element> items = Stream.concat(
                        accounts(kind).stream().filter(it -> !it.name().equals(account.name())), Stream.of(account))
                .map(OsAccount::element)
                .toList();
        return withList(kind, items);
    }

    /** Its part of the digest of an import. Markers hold all the digests of a profile, so they must not change. */
    public String digest(ElementDigest digest) {
        return digest.of(element);
    }

    /** Its part of an image's fingerprint. A default counts as absent, since a server may spell it out or not. */
    public String digestForImage(ElementDigest digest, boolean windows) {
        Element settings = element.without("timezoneCity");
        if (settings.text("seLinuxMode").equalsIgnoreCase("disabled")) {
            settings = settings.without("seLinuxMode");
        }
        if (TimeZones.isUtc(settings.text("timezone"))) {
            settings = settings.with("timezone", "UTC");
        }
        return digest.of(windows && !runsSysprep() ? settings.without("rootUser") : settings);
    }

    /** Its parts of a base's digest, in which hashed passwords count too. They are keyed, so that nobody can guess. */
    public List<String> factsAsBase(UnaryOperator<String> keyedDigest) {
        return Stream.concat(
                        Stream.of("settings " + new ElementDigest(keyedDigest).of(element.without("description"))),
                        logins().stream()
                                .filter(OsAccount::hasPasswordLogin)
                                .map(user -> "password " + user.name() + " " + keyedDigest.apply(user.password())))
                .toList();
    }

    /**
     * The fields that count for a digest, for people to read, without passwords. An item of a list goes by its name, as
     * in "users.deploy.shell".
     *
     * @param hide gives what stands for a secret, such as a Windows key
     */
    public Map<String, String> describe(ElementDigest digest, UnaryOperator<String> hide) {
        return describe("", element, digest, hide);
    }

    /** As the server writes the time. */
    public String lastModified() {
        return element.text("lastModified");
    }

    /** Root and the other users. */
    List<OsAccount> logins() {
        return Stream.concat(
                        element.all("rootUser").stream().map(OsAccount::new), accounts(OsAccount.Kind.USER).stream())
                .toList();
    }

    boolean onlyLinksTo(OsAccount.Kind kind) {
        return !element.has(kind.list()) && !element.text(kind.list() + "Uri").isEmpty();
    }

    InstallProfile withList(OsAccount.Kind kind, List<Element> items) {
        return items.isEmpty()
                ? this
                : new InstallProfile(element.with(kind.list(), Element.create().with(kind.item, items)));
    }

    /** False if a user would lose a password that the server does not show. */
    boolean canSendUsers() {
        return accounts(OsAccount.Kind.USER).stream().noneMatch(it -> it.hasUnknownPassword() && it.hasPasswordLogin());
    }

    /** The request that writes it. It has all that can be sent, since a PUT may clear what it omits. */
    Element body() {
        return (canSendUsers() ? element : element.without("users")).inOrder(SCHEMA_ORDER);
    }

    /** The value of a setting; empty if the image would ask for it at first boot. */
    private Optional<String> answer(String field) {
        return Optional.of(element.text(field)).filter(value -> element.flag(field + "Auto") && element.has(field));
    }

    private static Map<String, String> describe(
            String prefix, Element parent, ElementDigest digest, UnaryOperator<String> hide) {
        Map<String, String> lines = new TreeMap<>();
        for (String field : parent.names()) {
            boolean counts = !field.equals("password")
                    && !digest.of(parent.inOrder(List.of(field))).isEmpty();
            List<Element> items = counts ? parent.all(field) : List.of();
            for (int i = 0; i < items.size(); i++) {
                Element item = items.get(i);
                String name = prefix + (item.name().isEmpty() ? field + (i == 0 ? "" : i + 1) : item.name());
                if (item.text().isBlank()) {
                    lines.putAll(describe(name + ".", item, digest, hide));
                } else if (field.equals("sudo")) {
                    lines.put(name, new OsAccount(parent).describeSudo());
                } else {
                    boolean secret = field.matches("(?i).*(password|secret|token|activationKey)");
                    lines.put(name, secret ? hide.apply(item.text()) : item.text());
                }
            }
        }
        return lines;
    }
}

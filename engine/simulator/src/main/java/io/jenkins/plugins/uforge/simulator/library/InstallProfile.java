package io.jenkins.plugins.uforge.simulator.library;

import static io.jenkins.plugins.uforge.simulator.xml.Field.flag;
import static io.jenkins.plugins.uforge.simulator.xml.Field.number;
import static io.jenkins.plugins.uforge.simulator.xml.Field.optional;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A template's first-boot settings.
 *
 * @param root the Administrator on Windows
 */
public record InstallProfile(
        boolean windows,
        Map<String, String> values,
        OsAccount root,
        List<OsAccount> users,
        List<OsAccount> groups,
        Hardware hardware) {
    private static final List<Field> FIELDS = List.of(
            number("diskSize"),
            flag("firewallAuto"),
            flag("firewallEnabled"),
            optional("hwType"),
            flag("internetSettingsAuto"),
            optional("kernelParameters"),
            optional("keyboard"),
            flag("keyboardAuto"),
            number("memorySize"),
            flag("partitionAuto"),
            flag("runSysprep"),
            flag("skipLicenses"),
            number("swapSize"),
            optional("timezone"),
            flag("timezoneAuto"),
            optional("welcomeMsg"),
            optional("seLinuxMode"));
    private static final List<String> QUESTIONS = List.of("internetSettingsAuto", "partitionAuto", "timezoneAuto");
    private static final List<String> LINUX_QUESTIONS = List.of("firewallAuto", "keyboardAuto", "skipLicenses");
    private static final List<String> NOT_ON_WINDOWS = List.of(
            "kernelParameters",
            "keyboard",
            "users",
            "groups",
            "firewallAuto",
            "firewallEnabled",
            "keyboardAuto",
            "seLinuxMode",
            "skipLicenses",
            "rootUser/sshKeys",
            "rootUser/disablePasswordLogin");
    private static final String LINUX_DISK_MB = "12288";
    private static final String WINDOWS_DISK_MB = "32768";

    public static InstallProfile initial(boolean windows, boolean unattended) {
        String auto = String.valueOf(unattended);
        Map<String, String> values = new HashMap<>();
        QUESTIONS.forEach(question -> values.put(question, auto));
        values.put("diskSize", windows ? WINDOWS_DISK_MB : LINUX_DISK_MB);
        values.put("timezone", "Europe/London");
        OsAccount root = OsAccount.NO_ROOT;
        if (!windows) {
            LINUX_QUESTIONS.forEach(question -> values.put(question, auto));
            values.putAll(Map.of("firewallEnabled", "false", "keyboard", "us", "swapSize", "512"));
            root = new OsAccount(OsAccount.Kind.USER, 0, Map.of("name", "root", "passwordAuto", auto), List.of(), "");
        }
        return new InstallProfile(windows, values, root, List.of(), List.of(), Hardware.BASIC);
    }

    /** The result of a PUT. */
    public InstallProfile put(Xml body, Settings settings) {
        InstallProfile base = settings.has(Quirk.INSTALL_PROFILE_PUT_REPLACES)
                ? new InstallProfile(windows, Map.of(), OsAccount.NO_ROOT, List.of(), List.of(), Hardware.BASIC)
                : this;
        InstallProfile updated = base.updatedBy(body, settings);
        return settings.has(Quirk.USERS_ONLY_BY_LINK)
                ? new InstallProfile(
                        windows,
                        updated.values,
                        updated.root,
                        users,
                        groups,
                        updated.hardware.withNics(hardware.nics()))
                : updated;
    }

    public InstallProfile updatedBy(Xml body, Settings settings) {
        check(body, settings);
        Map<String, String> merged = new HashMap<>(values);
        merged.putAll(Field.readAll(FIELDS, body, Map.of()));
        return new InstallProfile(
                windows,
                merged,
                body.child("rootUser")
                        .map(given -> root.updatedBy(given, settings))
                        .orElse(root),
                accountsAfter(OsAccount.Kind.USER, body, settings),
                accountsAfter(OsAccount.Kind.GROUP, body, settings),
                hardware.withDisksOf(body)
                        .withNics(body.child("nics").map(Xml::children).orElse(hardware.nics())));
    }

    private void check(Xml body, Settings settings) {
        for (String field : NOT_ON_WINDOWS) {
            if (windows && body.child(field).isPresent()) {
                throw Refusal.invalid("A Windows install profile has no " + field);
            }
        }
        body.text("keyboard").ifPresent(Keyboards::check);
        if (!settings.has(Quirk.ANY_TIME_ZONE)) {
            body.text("timezone").ifPresent(TimeZones::check);
        }
        if (!Set.of("disabled", "permissive", "enforcing")
                .contains(body.text("seLinuxMode").orElse("disabled"))) {
            throw Refusal.invalid("seLinuxMode must be disabled, permissive or enforcing");
        }
    }

    /** A list in the body replaces the stored one. */
    private List<OsAccount> accountsAfter(OsAccount.Kind kind, Xml body, Settings settings) {
        if (body.child(kind.list()).isEmpty()) {
            return accounts(kind);
        }
        List<OsAccount> accounts = List.of();
        for (Xml item : body.items(kind.list())) {
            accounts = OsAccount.plus(accounts, kind, item, settings);
        }
        return accounts;
    }

    public List<OsAccount> accounts(OsAccount.Kind kind) {
        return kind == OsAccount.Kind.USER ? users : groups;
    }

    public InstallProfile withAccounts(OsAccount.Kind kind, List<OsAccount> accounts) {
        boolean ofUsers = kind == OsAccount.Kind.USER;
        return new InstallProfile(
                windows, values, root, ofUsers ? accounts : users, ofUsers ? groups : accounts, hardware);
    }

    /** A group of some user that neither the system nor the profile has. The user guide says that it fails a generation. */
    public Optional<String> missingGroup(List<String> ofTheSystem) {
        List<String> own = Stream.concat(groups.stream(), users.stream())
                .map(OsAccount::name)
                .toList();
        return users.stream()
                .flatMap(user -> Stream.of("primaryGroup", "secondaryGroups")
                        .map(field -> user.values().getOrDefault(field, "")))
                .flatMap(list -> Stream.of(list.split("[, ]+")))
                .filter(group -> !group.isEmpty() && !own.contains(group) && !ofTheSystem.contains(group))
                .findFirst();
    }

    boolean asksAtBoot() {
        Map<String, String> answers = new HashMap<>(flatten());
        // The vendor's client takes a false partitionAuto to mean that the template has a table of its own.
        if (!hardware.disks().isEmpty()) {
            answers.put("partitionAuto", "true");
        }
        Stream<String> linux =
                windows ? Stream.empty() : Stream.concat(LINUX_QUESTIONS.stream(), Stream.of("rootUser.passwordAuto"));
        return !Stream.concat(QUESTIONS.stream(), linux).map(answers::get).allMatch(Boolean::parseBoolean);
    }

    Map<String, String> flatten() {
        Map<String, String> all = new HashMap<>(values);
        root.values().forEach((field, value) -> all.put("rootUser." + field, value));
        return Map.copyOf(all);
    }

    public Xml toXml(Template template, Settings settings) {
        Xml xml = Xml.of("installProfile")
                .add("dbId", template.installProfileId())
                .add("applianceUri", template.uri());
        for (Field field : FIELDS) {
            xml.add(field.name(), values.get(field.name()));
            // The schema puts the compound fields between the simple ones.
            switch (field.name()) {
                case "firewallEnabled" -> addAccounts(xml, OsAccount.Kind.GROUP, template, settings);
                case "memorySize" -> addList(xml, "nics", hardware.nics(), template, settings);
                case "partitionAuto" -> addDisksAndRoot(xml, template, settings);
                case "timezoneAuto" -> addAccounts(
                        xml.add("uri", template.installProfileUri()), OsAccount.Kind.USER, template, settings);
                default -> {}
            }
        }
        return xml;
    }

    private void addDisksAndRoot(Xml xml, Template template, Settings settings) {
        xml.add(hardware.toPartitionTableXml(values.getOrDefault("diskSize", LINUX_DISK_MB)));
        if (!windows || !root.values().isEmpty()) {
            xml.add(root.toXml("rootUser", template, settings));
        }
    }

    private void addAccounts(Xml xml, OsAccount.Kind kind, Template template, Settings settings) {
        if (!windows) {
            addList(
                    xml,
                    kind.list(),
                    accounts(kind).stream()
                            .map(account -> account.toXml(kind.item(), template, settings))
                            .toList(),
                    template,
                    settings);
        }
    }

    private static void addList(Xml xml, String name, List<Xml> items, Template template, Settings settings) {
        if (settings.has(Quirk.USERS_ONLY_BY_LINK)) {
            xml.add(name + "Uri", template.installProfileUri() + "/" + name);
        } else if (!items.isEmpty()) {
            xml.addList(name, items.stream());
        }
    }
}

package io.jenkins.plugins.uforge.simulator;

import static io.jenkins.plugins.uforge.simulator.Field.flag;
import static io.jenkins.plugins.uforge.simulator.Field.number;
import static io.jenkins.plugins.uforge.simulator.Field.optional;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A template's first-boot settings.
 *
 * @param users names of the OS users other than root
 */
record InstallProfile(boolean windows, Map<String, String> values, RootUser root, List<String> users) {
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
            flag("skipLicenses"),
            number("swapSize"),
            optional("timezone"),
            flag("timezoneAuto"),
            optional("welcomeMsg"),
            optional("seLinuxMode"));

    private static final List<String> QUESTIONS =
            List.of("firewallAuto", "internetSettingsAuto", "partitionAuto", "skipLicenses", "timezoneAuto");
    private static final List<String> LINUX_ONLY = List.of("kernelParameters", "keyboard", "rootUser", "users");
    private static final String LINUX_DISK_MB = "12288";
    private static final String WINDOWS_DISK_MB = "32768";

    static InstallProfile initial(boolean windows, boolean unattended) {
        String auto = String.valueOf(unattended);
        Map<String, String> values = new HashMap<>();
        QUESTIONS.forEach(question -> values.put(question, auto));
        values.put("diskSize", windows ? WINDOWS_DISK_MB : LINUX_DISK_MB);
        values.put("firewallEnabled", "false");
        values.put("timezone", "Europe/London");
        if (windows) {
            return new InstallProfile(true, values, RootUser.UNSET, List.of());
        }
        values.putAll(Map.of("keyboard", "us", "keyboardAuto", auto, "swapSize", "512"));
        RootUser root = new RootUser(Map.of("name", "root", "passwordAuto", auto), List.of());
        return new InstallProfile(false, values, root, List.of());
    }

    InstallProfile cleared() {
        return new InstallProfile(windows, Map.of(), RootUser.UNSET, List.of());
    }

    InstallProfile updatedBy(Xml body) {
        for (String field : LINUX_ONLY) {
            if (windows && body.child(field).isPresent()) {
                throw Refusal.invalid("A Windows install profile has no " + field);
            }
        }
        body.text("keyboard").ifPresent(Keyboards::check);
        if (!Set.of("disabled", "permissive", "enforcing")
                .contains(body.text("seLinuxMode").orElse("disabled"))) {
            throw Refusal.invalid("seLinuxMode must be disabled, permissive or enforcing");
        }
        Map<String, String> merged = new HashMap<>(values);
        merged.putAll(Field.readAll(FIELDS, body, Map.of()));
        List<String> names = body.child("users")
                .map(list -> list.children().stream()
                        .map(user -> user.require("name"))
                        .toList())
                .orElse(users);
        return new InstallProfile(
                windows, merged, body.child("rootUser").map(root::updatedBy).orElse(root), names);
    }

    boolean asksAtBoot() {
        Stream<String> linux = windows
                ? Stream.empty()
                : Stream.of(values.get("keyboardAuto"), root.values().get("passwordAuto"));
        return !Stream.concat(QUESTIONS.stream().map(values::get), linux).allMatch(Boolean::parseBoolean);
    }

    Map<String, String> flatten() {
        Map<String, String> all = new HashMap<>(values);
        root.values().forEach((field, value) -> all.put("rootUser." + field, value));
        return Map.copyOf(all);
    }

    Xml toXml(Template template) {
        Xml xml = Xml.of("installProfile")
                .add("dbId", template.installProfileId())
                .add("applianceUri", template.uri());
        for (Field field : FIELDS) {
            // The schema puts the compound fields between the simple ones.
            if (field.name().equals("skipLicenses")) {
                addDisksAndRoot(xml);
            } else if (field.name().equals("welcomeMsg")) {
                addUriAndUsers(xml, template);
            }
            xml.add(field.name(), values.get(field.name()));
        }
        return xml;
    }

    private void addDisksAndRoot(Xml xml) {
        Xml disk = Xml.of("disk").add("name", "sda").add("size", values.getOrDefault("diskSize", LINUX_DISK_MB));
        xml.add(Xml.of("partitionTable").addList("disks", Stream.of(disk)));
        if (!windows) {
            xml.add(root.toXml());
        }
    }

    private void addUriAndUsers(Xml xml, Template template) {
        xml.add("uri", template.installProfileUri());
        if (!users.isEmpty()) {
            xml.addList("users", users.stream().map(name -> Xml.of("user").add("name", name)));
        }
    }
}

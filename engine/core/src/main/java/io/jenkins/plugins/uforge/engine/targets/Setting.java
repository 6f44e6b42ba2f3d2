package io.jenkins.plugins.uforge.engine.targets;

import java.util.List;

/**
 * One field of a publication or of a cloud account.
 *
 * @param name the schema's name for it
 * @param alias hammr's name for it; empty if it is the same
 * @param choices the values that it takes; empty if any will do
 */
public record Setting(
        String name, String alias, Need need, Type type, List<String> choices, String defaultValue, ValueRule rule) {
    public Setting(String name, String alias, Need need, Type type, List<String> choices, String defaultValue) {
        this(name, alias, need, type, choices, defaultValue, ValueRule.ANY);
    }

    /** When a setting must be given. */
    public enum Need {
        ALWAYS,
        OPTIONAL,
        /** With an account on Keystone v3. */
        KEYSTONE_V3,
        /** With an account on an older Keystone. */
        KEYSTONE_V2,
        /** Accepted because hammr demands it, but not sent, because the schema lacks it. */
        IGNORED
    }

    /** What a setting holds, and so where it comes from. */
    public enum Type {
        TEXT,
        FLAG,
        NUMBER,
        /** Text that the user name of the cloud's credentials supplies, unless it is given. */
        USER,
        /** Comes from the cloud's credentials only. */
        SECRET,
        /** As {@link #SECRET}, but a whole file, sent as a certificate. */
        KEY_FILE
    }

    static Setting required(String name) {
        return new Setting(name, "", Need.ALWAYS, Type.TEXT, List.of(), "");
    }

    static Setting optional(String name) {
        return required(name).needed(Need.OPTIONAL);
    }

    static Setting flag(String name) {
        return optional(name).holding(Type.FLAG);
    }

    static Setting user(String name) {
        return required(name).holding(Type.USER);
    }

    static Setting secret(String name) {
        return required(name).holding(Type.SECRET);
    }

    Setting alias(String hammrName) {
        return new Setting(name, hammrName, need, type, choices, defaultValue, rule);
    }

    public Setting needed(Need when) {
        return new Setting(name, alias, when, type, choices, defaultValue, rule);
    }

    Setting holding(Type content) {
        return new Setting(name, alias, need, content, choices, defaultValue, rule);
    }

    Setting oneOf(String... values) {
        return new Setting(name, alias, need, type, List.of(values), defaultValue, rule);
    }

    Setting orElse(String value) {
        return new Setting(name, alias, need, type, choices, value, rule);
    }

    Setting obeying(ValueRule cloudRule) {
        return new Setting(name, alias, need, type, choices, defaultValue, cloudRule);
    }

    public boolean isSecret() {
        return type == Type.SECRET || type == Type.KEY_FILE;
    }

    public boolean isCalled(String key) {
        return name.equalsIgnoreCase(key) || !alias.isEmpty() && alias.equalsIgnoreCase(key);
    }

    /** @param keystoneVersion that of the account being published to; empty if it has none */
    public boolean isRequired(String keystoneVersion) {
        boolean v3 = "v3".equalsIgnoreCase(keystoneVersion);
        return need == Need.ALWAYS || need == (v3 ? Need.KEYSTONE_V3 : Need.KEYSTONE_V2);
    }
}

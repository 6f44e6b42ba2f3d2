package io.jenkins.plugins.uforge.simulator.catalogue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The names in every repository. Their versions are made up. */
public final class StockPackages {
    static final List<String> MINIMAL =
            words("bash coreutils cronie curl glibc kernel openssh-server openssl postfix sudo systemd tar tzdata");
    static final List<String> SERVER = words("bind-utils httpd ntp rsync");
    static final List<String> DESKTOP = words("firefox gnome-shell xterm");

    /** Built for the native architecture, and a day later for the foreign one. */
    static final List<String> MULTI_ARCH = words("gcc-c++ glibc libstdc++ libstdc++6 nginx openssl zlib");

    /** Built once for all architectures. */
    static final List<String> ANY_ARCH = words("ca-certificates cloud-init nginx-all-modules nginx-filesystem tzdata");

    private static final List<String> OTHERS = words(
            """
            apache2 cpp docker g++ gcc gcc-c gcc-gfortran git git-daemon haproxy htop iotop java-1.8.0-openjdk jq
            make mariadb-server mysql-server nano nginx-mod-stream nodejs ntpdate perl php php-cli php-common
            php-mysql postgresql python python3 redis tmux tomcat tree unzip vim vim-enhanced wget zip""");

    private static final Map<String, List<String>> DEPENDENCIES = Map.of(
            "curl", words("ca-certificates openssl"),
            "g++", words("gcc libstdc++6"),
            "gcc", words("cpp"),
            "gcc-c++", words("gcc libstdc++"),
            "git", words("curl perl"),
            "nginx", words("nginx-filesystem openssl"),
            "nginx-all-modules", words("nginx nginx-mod-stream"),
            "openssl", words("zlib"),
            "php", words("php-cli php-common"));

    private StockPackages() {}

    public static List<String> names() {
        return Stream.of(MINIMAL, SERVER, DESKTOP, MULTI_ARCH, ANY_ARCH, OTHERS)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The name of the nth package that only gives a repository its size. */
    static String filler(int number) {
        String digits = Integer.toString(number);
        return "demo-lib-" + "0".repeat(Math.max(0, 5 - digits.length())) + digits;
    }

    public static List<String> dependenciesOf(String name) {
        return DEPENDENCIES.getOrDefault(name, List.of());
    }

    private static List<String> words(String text) {
        return List.of(text.split("\\s+"));
    }
}

package io.jenkins.plugins.uforge.simulator;

import io.jenkins.plugins.uforge.simulator.xml.Xml;

/** Request bodies. */
final class Bodies {
    static final String MINIMAL =
            xml("linuxProfile", "<standardProfileUri>distributions/1/profiles/11</standardProfileUri>");

    private Bodies() {}

    static String xml(String root, String content) {
        return "<u:" + root + " xmlns:u='" + Xml.NAMESPACE + "'>" + content + "</u:" + root + ">";
    }

    static String template(String name, int distribution) {
        return xml(
                "appliance",
                """
                <description>text</description><distributionUri>distributions/%d</distributionUri>
                <name>%s</name><orgUri>orgs/1</orgUri><version>1</version>"""
                        .formatted(distribution, name));
    }

    /** Has what any format needs. */
    static String image(String format) {
        return xml(
                "image",
                """
                <compress>true</compress><ebs>true</ebs><ebsVolumeSize>8192</ebsVolumeSize>
                <targetFormat><name>%s</name></targetFormat>
                <installProfile><memorySize>1024</memorySize></installProfile>
                <entrypoint>["/bin/sh"]</entrypoint>"""
                        .formatted(format));
    }

    static String addPackage(String uri) {
        return xml("packages", "<addedPkgUris><uri>" + uri + "</uri></addedPkgUris>");
    }

    static String attach(String softwareUri) {
        return xml(
                "appliance",
                "<mySoftwareList><mySoftware><uri>" + softwareUri + "</uri></mySoftware></mySoftwareList>");
    }

    static String software(String name) {
        return xml("mySoftware", "<name>" + name + "</name><version>1</version>");
    }
}

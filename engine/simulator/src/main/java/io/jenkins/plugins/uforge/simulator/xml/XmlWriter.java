package io.jenkins.plugins.uforge.simulator.xml;

import javax.xml.XMLConstants;

/** Writes a reply as the server does: only the root is in the namespace, under the prefix {@code ns0}. */
public final class XmlWriter {
    private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>";
    private static final String NAMESPACES =
            " xmlns:ns0=\"" + Xml.NAMESPACE + "\" xmlns:xsi=\"" + XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI + "\"";

    private XmlWriter() {}

    public static String write(Xml root) {
        StringBuilder out = new StringBuilder(DECLARATION);
        element(root, "ns0:" + root.name(), NAMESPACES, out);
        return out.toString();
    }

    private static void element(Xml element, String tag, String namespaces, StringBuilder out) {
        out.append('<').append(tag).append(namespaces);
        if (!element.type().isEmpty()) {
            out.append(" xsi:type=\"ns0:").append(element.type()).append('"');
        }
        out.append('>');
        escape(element.text(), out);
        for (Xml child : element.children()) {
            element(child, child.name(), "", out);
        }
        out.append("</").append(tag).append('>');
    }

    private static void escape(String text, StringBuilder out) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '\r' -> out.append("&#13;");
                case '\n', '\t' -> out.append(c);
                default -> out.append(c < ' ' || c >= 0xFFFE ? '?' : c);
            }
        }
    }
}

package io.jenkins.plugins.uforge.simulator.contract;

import io.jenkins.plugins.uforge.simulator.http.PathTemplate;
import io.jenkins.plugins.uforge.simulator.xml.XmlReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the operations out of a WADL document. */
final class Wadl {
    private static final String NAMESPACE = "http://wadl.dev.java.net/2009/02";

    record Operation(String method, PathTemplate path, Set<String> parameters) {}

    private final List<Operation> operations = new ArrayList<>();
    private final Deque<String> paths = new ArrayDeque<>();
    private Set<String> parameters = new HashSet<>();

    private Wadl() {}

    static List<Operation> read(Path file) throws IOException, XMLStreamException {
        Wadl wadl = new Wadl();
        XMLStreamReader reader = XmlReader.open(Files.readString(file));
        while (reader.hasNext()) {
            reader.next();
            if (reader.isStartElement() && NAMESPACE.equals(reader.getNamespaceURI())) {
                wadl.enter(reader);
            } else if (reader.isEndElement() && reader.getLocalName().equals("resource")) {
                wadl.paths.removeLast();
            }
        }
        return List.copyOf(wadl.operations);
    }

    private void enter(XMLStreamReader reader) {
        String element = reader.getLocalName();
        if (element.equals("resource")) {
            paths.addLast(reader.getAttributeValue(null, "path"));
            parameters = new HashSet<>();
        } else if (element.equals("method")) {
            parameters = new HashSet<>();
            PathTemplate path = PathTemplate.of(String.join("/", paths));
            operations.add(new Operation(reader.getAttributeValue(null, "name"), path, parameters));
        } else if (element.equals("param") && "query".equals(reader.getAttributeValue(null, "style"))) {
            parameters.add(reader.getAttributeValue(null, "name"));
        }
    }
}

package org.deadbeat.notices;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * A jar in Maven's local repository, and what its POM or the nearest parent declares.
 *
 * @param licences their names, as the POM spells them
 */
record Library(Path jar, String group, String artifact, String version, List<String> licences) {
  static Library at(Path jar) throws IOException {
    Path folder = jar.toAbsolutePath().resolve("..").normalize();
    String version = folder.getFileName().toString();
    String artifact = folder.getName(folder.getNameCount() - 2).toString();
    Document pom = parse(folder.resolve(artifact + "-" + version + ".pom"));
    List<String> groups = new ArrayList<>(texts(pom, "/project/groupId"));
    groups.addAll(texts(pom, "/project/parent/groupId"));
    String group = groups.get(0);
    Path repository = folder.resolve("../".repeat(group.split("\\.", -1).length + 2)).normalize();
    return new Library(jar, group, artifact, version, licences(pom, repository));
  }

  String coordinates() {
    return group + ":" + artifact + ":" + version;
  }

  private static List<String> licences(Document pom, Path repository) throws IOException {
    List<String> names = texts(pom, "/project/licenses/license/name");
    if (!names.isEmpty() || texts(pom, "/project/parent").isEmpty()) {
      return names;
    }
    String group = texts(pom, "/project/parent/groupId").get(0);
    String artifact = texts(pom, "/project/parent/artifactId").get(0);
    String version = texts(pom, "/project/parent/version").get(0);
    Path folder = repository.resolve(group.replace('.', '/')).resolve(artifact).resolve(version);
    return licences(parse(folder.resolve(artifact + "-" + version + ".pom")), repository);
  }

  private static Document parse(Path pom) throws IOException {
    try (var in = Files.newInputStream(pom)) {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(in);
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("cannot read " + pom, e);
    }
  }

  private static List<String> texts(Document pom, String path) {
    try {
      NodeList nodes =
          (NodeList)
              XPathFactory.newDefaultInstance()
                  .newXPath()
                  .evaluate(path, pom, XPathConstants.NODESET);
      List<String> texts = new ArrayList<>();
      for (int i = 0; i < nodes.getLength(); i++) {
        texts.add(nodes.item(i).getTextContent().strip());
      }
      return texts;
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(path, e);
    }
  }
}

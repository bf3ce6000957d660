package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Node;

/** The BOM gives this version to each jar that the build installs, and to nothing else. */
class BomTest {
  private final XPath xpath = XPathFactory.newInstance().newXPath();

  @Test
  void listsExactlyThePublishedModules() throws Exception {
    List<String> published = new ArrayList<>();
    for (Node module : all("//modules/module", pom("."))) {
      Node pom = pom(module.getTextContent());
      if (all("packaging[.='pom'] | properties/maven.install.skip[.='true']", pom).isEmpty()) {
        published.add("dev.weir:" + xpath.evaluate("artifactId", pom) + ":${project.version}");
      }
    }
    List<String> listed = new ArrayList<>();
    for (Node entry : all("dependencyManagement/dependencies/dependency", pom("stream-bom"))) {
      listed.add(xpath.evaluate("concat(groupId, ':', artifactId, ':', version)", entry));
    }

    assertThat(listed)
        .as("the entries of stream-bom/pom.xml")
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(published);
  }

  @Test
  void hasTheVersionOfTheBuildAndInheritsNoOthers() throws Exception {
    Node bom = pom("stream-bom");

    assertThat(xpath.evaluate("version", bom)).isEqualTo(xpath.evaluate("version", pom(".")));
    assertThat(all("parent", bom)).isEmpty();
  }

  private static Node pom(String module) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(Path.of("..", module, "pom.xml").toFile())
        .getDocumentElement();
  }

  private List<Node> all(String path, Node from) throws Exception {
    List<Node> found = new ArrayList<>();
    xpath.evaluateExpression(path, from, XPathNodes.class).forEach(found::add);
    return found;
  }
}

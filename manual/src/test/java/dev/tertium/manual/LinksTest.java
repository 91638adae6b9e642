package dev.tertium.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Links between pages lead somewhere, and the README leads to every page. */
class LinksTest {
  private static final String LINK = "\\]\\(((?!https?:)[^)\\s]+)\\)";

  @ParameterizedTest
  @MethodSource("dev.tertium.manual.Page#all")
  void linksLeadToFilesAndHeadings(Page page) throws IOException {
    for (String link : page.find(LINK)) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length == 2) {
        assertThat(new Page(target, Files.readString(target)).find("(?m)^#+ (.*)$"))
            .map(
                title ->
                    title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
            .as(link)
            .contains(parts[1]);
      }
    }
  }

  @Test
  void readmeListsEveryPage() throws IOException {
    String readme = Files.readString(Page.ROOT.resolve("README.md"));
    for (Page page : Page.all()) {
      if (!page.file().endsWith("README.md")) {
        assertThat(readme).contains("(" + page.toString().replace(File.separatorChar, '/') + ")");
      }
    }
  }
}

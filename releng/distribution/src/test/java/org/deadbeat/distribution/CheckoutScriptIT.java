package org.deadbeat.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * When {@code ./dbc} builds, and when it does not. A stand-in for Maven counts its calls and hands
 * over the jar of this build. As in Git Bash, no link can be made.
 */
@DisabledOnOs(OS.WINDOWS)
class CheckoutScriptIT {
  private static final String DBC = "PATH=\"$PWD/bin:$PATH\" DBC_CACHE= bin/dbc --version";
  private static final String SOURCES = "'my clone/plugins/org.deadbeat.core/src/main'";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void checkOut() throws Exception {
    shell = new Shell(folder);
    Files.writeString(
        Files.createDirectory(folder.resolve("bin")).resolve("mvn"),
        """
        #!/bin/sh
        echo called >> "$HOME/calls"
        echo "output of Maven"
        [ ! -e "$HOME/broken" ] || exit 1
        sleep 1
        mkdir -p plugins/org.deadbeat.cli/target
        cp "$MODULE/../../plugins/org.deadbeat.cli/target/dbc.jar" plugins/org.deadbeat.cli/target
        """);
    shell.silently(
        """
        set -e
        chmod +x bin/mvn
        ln -s '../my clone/dbc' bin/dbc
        printf '#!/bin/sh\\nexit 1\\n' > bin/ln && chmod +x bin/ln
        mkdir -p 'my clone/releng/distribution/src' 'my clone/releng/notices/src/main'
        cd 'my clone'
        cp "$MODULE/../../dbc" "$MODULE/../../pom.xml" .
        cp -R "$MODULE/src/main" releng/distribution/src
        for module in "$MODULE"/../../plugins/*; do
          mkdir -p "plugins/${module##*/}/src/main"
          touch "plugins/${module##*/}/pom.xml" "plugins/${module##*/}/src/main/Old.java"
        done
        """);
  }

  @Test
  void buildsOnceForTwoAtATimeAndAgainAfterAChange() throws Exception {
    assertThat(shell.run(DBC + " & " + DBC + "; wait").out()).matches("(dbc \\S+\n){2}");
    shell.silently(DBC);
    assertThat(calls()).isEqualTo(1);

    assertThat(shell.run("rm " + SOURCES + "/Old.java && " + DBC).out()).matches("dbc \\S+\n");
    assertThat(calls()).isEqualTo(2);
  }

  @Test
  void showsABuildThatFailsAndTriesAgainPastADeadLock() throws Exception {
    Shell.Run failed = shell.run("touch broken && " + DBC);
    assertThat(failed).returns(2, Shell.Run::status).returns("", Shell.Run::out);
    assertThat(failed.err()).contains("output of Maven", "the build failed");

    String leaveLock = "sh -c 'echo $$ > \"my clone/target/command/lock\"'";
    assertThat(shell.run("rm broken && " + leaveLock + " && " + DBC).out()).startsWith("dbc ");
  }

  @Test
  void breaksALockThatNamesNoOwner() throws Exception {
    String leaveLock = "mkdir -p 'my clone/target/command' && : > 'my clone/target/command/lock'";
    assertThat(shell.run(leaveLock + " && " + DBC).out()).startsWith("dbc ");
  }

  private int calls() throws Exception {
    return Files.readAllLines(folder.resolve("calls")).size();
  }
}

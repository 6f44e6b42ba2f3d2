# Sourced by the scripts that build the plugin. They set $root to the repository's root first.

# Sets $mvn to a Maven that is new enough for the Jenkins parent POM, and fetches one if need be.
find_maven() {
  if ! command -v mvn >/dev/null; then
    echo "Error: Maven was not found. Install Maven 3.8.7 or later." >&2
    exit 1
  fi
  local installed fetched=3.9.16 tools=$root/engine/target/tools
  installed=$(mvn --batch-mode --version | sed -n 's/.*Apache Maven \([0-9.]*\).*/\1/p')
  mvn=mvn
  if [ "$(printf '3.9.6\n%s\n' "$installed" | sort -V | head -n 1)" = 3.9.6 ]; then
    return
  fi
  mvn=$tools/apache-maven-$fetched/bin/mvn
  if [ ! -x "$mvn" ]; then
    echo "Maven $installed is too old for the plugin. Fetching Maven $fetched." >&2
    mvn --batch-mode --quiet --non-recursive --file "$root/engine/pom.xml" \
      org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
      -Dartifact=org.apache.maven:apache-maven:$fetched:tar.gz:bin -DoutputDirectory="$tools"
    tar -xzf "$tools/apache-maven-$fetched-bin.tar.gz" -C "$tools"
  fi
}

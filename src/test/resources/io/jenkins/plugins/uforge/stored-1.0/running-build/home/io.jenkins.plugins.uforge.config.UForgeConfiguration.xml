<?xml version='1.1' encoding='UTF-8'?>
<io.jenkins.plugins.uforge.config.UForgeConfiguration plugin="uforge-images@1.0-SNAPSHOT">
  <servers>
    <io.jenkins.plugins.uforge.config.UForgeServer>
      <name>lab</name>
      <url>http://127.0.0.1:42581/api</url>
      <credentialsId>uforge-key</credentialsId>
      <transferVia>agent</transferVia>
    </io.jenkins.plugins.uforge.config.UForgeServer>
  </servers>
</io.jenkins.plugins.uforge.config.UForgeConfiguration>
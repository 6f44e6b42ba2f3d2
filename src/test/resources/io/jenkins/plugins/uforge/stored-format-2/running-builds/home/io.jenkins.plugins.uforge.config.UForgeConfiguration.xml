<?xml version='1.1' encoding='UTF-8'?>
<io.jenkins.plugins.uforge.config.UForgeConfiguration>
  <servers>
    <io.jenkins.plugins.uforge.config.UForgeServer>
      <name>test</name>
      <url>http://127.0.0.1:42581/api</url>
      <credentialsId>uforge-key</credentialsId>
      <transferVia>agent</transferVia>
    </io.jenkins.plugins.uforge.config.UForgeServer>
  </servers>
  <onlyListedServers>false</onlyListedServers>
</io.jenkins.plugins.uforge.config.UForgeConfiguration>
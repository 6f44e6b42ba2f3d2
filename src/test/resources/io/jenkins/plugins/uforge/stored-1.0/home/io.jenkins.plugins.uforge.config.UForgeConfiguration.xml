<?xml version='1.1' encoding='UTF-8'?>
<io.jenkins.plugins.uforge.config.UForgeConfiguration>
  <servers>
    <io.jenkins.plugins.uforge.config.UForgeServer>
      <name>lab</name>
      <url>https://lab.example.com/api</url>
      <credentialsId>uforge-key</credentialsId>
      <caCertificate>PEM</caCertificate>
      <transferVia>controller</transferVia>
    </io.jenkins.plugins.uforge.config.UForgeServer>
  </servers>
</io.jenkins.plugins.uforge.config.UForgeConfiguration>
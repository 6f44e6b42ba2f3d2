<?xml version='1.1' encoding='UTF-8'?>
<com.cloudbees.plugins.credentials.SystemCredentialsProvider plugin="credentials@1415.v831096eb_5534">
  <domainCredentialsMap class="hudson.util.CopyOnWriteMap$Hash">
    <entry>
      <com.cloudbees.plugins.credentials.domains.Domain>
        <specifications/>
      </com.cloudbees.plugins.credentials.domains.Domain>
      <java.util.concurrent.CopyOnWriteArrayList>
        <io.jenkins.plugins.uforge.credentials.UForgeApiKeyImpl>
          <scope>GLOBAL</scope>
          <id>uforge-key</id>
          <description></description>
          <login>guest</login>
          <publicKey>pub-key_1</publicKey>
          <secretKey>{AQAAABAAAAAQhVMMeKHz2yBLPnRgwz+wsQag4WWM+9LgfcxSOEnoDCM=}</secretKey>
        </io.jenkins.plugins.uforge.credentials.UForgeApiKeyImpl>
      </java.util.concurrent.CopyOnWriteArrayList>
    </entry>
  </domainCredentialsMap>
</com.cloudbees.plugins.credentials.SystemCredentialsProvider>
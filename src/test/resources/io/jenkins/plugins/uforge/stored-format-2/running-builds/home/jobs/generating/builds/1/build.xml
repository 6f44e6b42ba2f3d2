<?xml version='1.1' encoding='UTF-8'?>
<flow-build plugin="workflow-job@1540.v295eccc9778f">
  <actions>
    <hudson.model.ParametersAction>
      <safeParameters class="sorted-set"/>
      <parameters/>
      <parameterDefinitionNames class="empty-list"/>
    </hudson.model.ParametersAction>
    <org.jenkinsci.plugins.workflow.libs.LibrariesAction plugin="pipeline-groovy-lib@752.vdddedf804e72">
      <libraries/>
    </org.jenkinsci.plugins.workflow.libs.LibrariesAction>
    <com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder plugin="credentials@1415.v831096eb_5534">
      <boundCredentials class="concurrent-hash-map"/>
    </com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder>
    <io.jenkins.plugins.uforge.record.BuildRecord>
      <items>
        <io.jenkins.plugins.uforge.record.RecordItem>
          <endpoint>
            <server>test</server>
            <url>http://127.0.0.1:42581/api</url>
            <credentialsId>uforge-key</credentialsId>
          </endpoint>
          <kind>TEMPLATE</kind>
          <id>146</id>
          <templateId>146</templateId>
          <name>chat</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>0</durationMillis>
          <details>
            <entry>
              <string>os</string>
              <string>CentOS 7 x86_64</string>
            </entry>
            <entry>
              <string>resetBy</string>
              <string>generating#1 at 1798890065097</string>
            </entry>
            <entry>
              <string>version</string>
              <string>1.0</string>
            </entry>
          </details>
          <stage></stage>
          <inheritedFrom>0</inheritedFrom>
        </io.jenkins.plugins.uforge.record.RecordItem>
        <io.jenkins.plugins.uforge.record.RecordItem>
          <endpoint reference="../../io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <kind>IMAGE</kind>
          <id>149</id>
          <templateId>146</templateId>
          <name>OpenStack QCOW2</name>
          <state>RUNNING</state>
          <percent>0</percent>
          <message>Checking dependencies</message>
          <durationMillis>0</durationMillis>
          <details/>
          <stage></stage>
          <inheritedFrom>0</inheritedFrom>
        </io.jenkins.plugins.uforge.record.RecordItem>
      </items>
      <results>
        <io.jenkins.plugins.uforge.record.StepOutput>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <position>
            <path/>
          </position>
          <variables>
            <entry>
              <string>UFORGE_APPLIANCE_ID</string>
              <string>146</string>
            </entry>
            <entry>
              <string>UFORGE_TEMPLATE_ID</string>
              <string>146</string>
            </entry>
          </variables>
          <stage></stage>
        </io.jenkins.plugins.uforge.record.StepOutput>
      </results>
      <holds>
        <string>http://127.0.0.1:42581/api TEMPLATE 146</string>
        <string>http://127.0.0.1:42581/api IMAGE 149</string>
      </holds>
    </io.jenkins.plugins.uforge.record.BuildRecord>
  </actions>
  <queueId>11</queueId>
  <timestamp>1798890065097</timestamp>
  <startTime>1798890065099</startTime>
  <duration>0</duration>
  <charset>UTF-8</charset>
  <keepLog>false</keepLog>
  <execution class="org.jenkinsci.plugins.workflow.cps.CpsFlowExecution">
    <result>SUCCESS</result>
    <script>uforgeCreateTemplate name: &apos;chat&apos;, version: &apos;1.0&apos;, os: &apos;CentOS&apos;, osVersion: &apos;7&apos;
uforgeAddPackages packages: &apos;nginx&apos;
uforgeGenerateImage format: &apos;OpenStack QCOW2&apos;, reuse: true
uforgePublishImage account: &apos;demo-openstack&apos;, settings: [displayName: &apos;chat&apos;, keystoneDomain: &apos;default&apos;, keystoneProject: &apos;web&apos;]
echo &quot;ids: ${env.UFORGE_TEMPLATE_ID} ${env.UFORGE_IMAGE_ID} ${env.UFORGE_CLOUD_ID}&quot;
</script>
    <loadedScripts class="linked-hash-map"/>
    <persistedClean>true</persistedClean>
    <durabilityHint>MAX_SURVIVABILITY</durabilityHint>
    <timings class="map">
      <entry>
        <string>flowNode</string>
        <long>13966896</long>
      </entry>
      <entry>
        <string>classLoad</string>
        <long>6369937</long>
      </entry>
      <entry>
        <string>runQueue</string>
        <long>51043138</long>
      </entry>
      <entry>
        <string>run</string>
        <long>67664696</long>
      </entry>
      <entry>
        <string>parse</string>
        <long>26301418</long>
      </entry>
      <entry>
        <string>saveProgram</string>
        <long>32854506</long>
      </entry>
    </timings>
    <internalCalls class="sorted-set"/>
    <sandbox>true</sandbox>
    <iota>5</iota>
    <head>1:5</head>
    <start>2</start>
    <done>false</done>
    <resumeBlocked>false</resumeBlocked>
  </execution>
  <completed>false</completed>
  <checkouts class="hudson.util.PersistedList"/>
</flow-build>
<?xml version='1.1' encoding='UTF-8'?>
<flow-build plugin="workflow-job@1540.v295eccc9778f">
  <actions>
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
          <id>126</id>
          <templateId>126</templateId>
          <name>blog</name>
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
              <string>before#1 at 1798890061149</string>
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
          <id>129</id>
          <templateId>126</templateId>
          <name>OpenStack QCOW2</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>10000</durationMillis>
          <details>
            <entry>
              <string>fileName</string>
              <string>blog_1.0_openstackqcow2.img</string>
            </entry>
            <entry>
              <string>registeringName</string>
              <string></string>
            </entry>
            <entry>
              <string>reused</string>
              <string>false</string>
            </entry>
            <entry>
              <string>size</string>
              <string>1024</string>
            </entry>
            <entry>
              <string>templateName</string>
              <string>blog</string>
            </entry>
            <entry>
              <string>version</string>
              <string>1.0</string>
            </entry>
          </details>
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
              <string>126</string>
            </entry>
            <entry>
              <string>UFORGE_TEMPLATE_ID</string>
              <string>126</string>
            </entry>
          </variables>
          <stage></stage>
        </io.jenkins.plugins.uforge.record.StepOutput>
        <io.jenkins.plugins.uforge.record.StepOutput>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <position>
            <path/>
          </position>
          <variables>
            <entry>
              <string>UFORGE_CLOUD_ID</string>
              <string></string>
            </entry>
            <entry>
              <string>UFORGE_IMAGE_ID</string>
              <string>129</string>
            </entry>
            <entry>
              <string>UFORGE_IMAGE_REGISTERING_NAME</string>
              <string></string>
            </entry>
            <entry>
              <string>UFORGE_PUBLISH_ID</string>
              <string></string>
            </entry>
          </variables>
          <stage></stage>
        </io.jenkins.plugins.uforge.record.StepOutput>
      </results>
      <holds>
        <string>http://127.0.0.1:42581/api TEMPLATE 126</string>
        <string>http://127.0.0.1:42581/api IMAGE 129</string>
      </holds>
    </io.jenkins.plugins.uforge.record.BuildRecord>
    <org.jenkinsci.plugins.workflow.cps.EnvActionImpl plugin="workflow-cps@4165.vf547819734da_">
      <env class="tree-map">
        <entry>
          <string>UFORGE_APPLIANCE_ID</string>
          <string>126</string>
        </entry>
        <entry>
          <string>UFORGE_IMAGE_ID</string>
          <string>129</string>
        </entry>
        <entry>
          <string>UFORGE_TEMPLATE_ID</string>
          <string>126</string>
        </entry>
      </env>
    </org.jenkinsci.plugins.workflow.cps.EnvActionImpl>
  </actions>
  <queueId>5</queueId>
  <timestamp>1798890061149</timestamp>
  <startTime>1798890061150</startTime>
  <result>SUCCESS</result>
  <duration>1024</duration>
  <charset>UTF-8</charset>
  <keepLog>false</keepLog>
  <execution class="org.jenkinsci.plugins.workflow.cps.CpsFlowExecution">
    <result>SUCCESS</result>
    <script>uforgeCreateTemplate name: &apos;blog&apos;, version: &apos;1.0&apos;, os: &apos;CentOS&apos;, osVersion: &apos;7&apos;
uforgeAddPackages packages: &apos;nginx&apos;
uforgeGenerateImage format: &apos;OpenStack QCOW2&apos;, reuse: true
</script>
    <loadedScripts class="linked-hash-map"/>
    <durabilityHint>MAX_SURVIVABILITY</durabilityHint>
    <timings class="map">
      <entry>
        <string>flowNode</string>
        <long>50148314</long>
      </entry>
      <entry>
        <string>classLoad</string>
        <long>10402950</long>
      </entry>
      <entry>
        <string>runQueue</string>
        <long>145987719</long>
      </entry>
      <entry>
        <string>run</string>
        <long>205847577</long>
      </entry>
      <entry>
        <string>parse</string>
        <long>39477260</long>
      </entry>
      <entry>
        <string>saveProgram</string>
        <long>110893316</long>
      </entry>
    </timings>
    <internalCalls class="sorted-set"/>
    <sandbox>true</sandbox>
    <iota>6</iota>
    <head>1:6</head>
    <done>true</done>
    <resumeBlocked>false</resumeBlocked>
    <storageDir>workflow-completed</storageDir>
  </execution>
  <completed>true</completed>
  <checkouts class="hudson.util.PersistedList"/>
</flow-build>
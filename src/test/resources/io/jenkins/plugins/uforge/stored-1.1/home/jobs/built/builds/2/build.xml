<?xml version='1.1' encoding='UTF-8'?>
<flow-build plugin="workflow-job@1540.v295eccc9778f">
  <actions>
    <org.jenkinsci.plugins.pipeline.modeldefinition.actions.RestartFlowFactoryAction plugin="pipeline-model-definition@2.2255.v56a_15e805f12">
      <originRunId>before#1</originRunId>
    </org.jenkinsci.plugins.pipeline.modeldefinition.actions.RestartFlowFactoryAction>
    <hudson.model.CauseAction>
      <causeBag class="linked-hash-map">
        <entry>
          <hudson.model.Cause_-UserIdCause>
            <userId>SYSTEM</userId>
          </hudson.model.Cause_-UserIdCause>
          <int>1</int>
        </entry>
        <entry>
          <org.jenkinsci.plugins.pipeline.modeldefinition.causes.RestartDeclarativePipelineCause plugin="pipeline-model-definition@2.2255.v56a_15e805f12">
            <originRunNumber>1</originRunNumber>
            <originStage>Publish</originStage>
          </org.jenkinsci.plugins.pipeline.modeldefinition.causes.RestartDeclarativePipelineCause>
          <int>1</int>
        </entry>
      </causeBag>
    </hudson.model.CauseAction>
    <io.jenkins.plugins.uforge.record.BuildRecord>
      <items>
        <io.jenkins.plugins.uforge.record.RecordItem>
          <endpoint>
            <server>test</server>
            <url>http://127.0.0.1:42911/api</url>
            <credentialsId>uforge-key</credentialsId>
          </endpoint>
          <kind>TEMPLATE</kind>
          <id>115</id>
          <templateId>115</templateId>
          <name>shop</name>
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
              <string>before#1 at 1798052602298</string>
            </entry>
            <entry>
              <string>version</string>
              <string>1.0</string>
            </entry>
          </details>
          <stage>Image</stage>
          <inheritedFrom>1</inheritedFrom>
        </io.jenkins.plugins.uforge.record.RecordItem>
        <io.jenkins.plugins.uforge.record.RecordItem>
          <endpoint reference="../../io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <kind>IMAGE</kind>
          <id>118</id>
          <templateId>115</templateId>
          <name>OpenStack QCOW2</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>60983</durationMillis>
          <details>
            <entry>
              <string>fileName</string>
              <string>shop_1.0_openstackqcow2.img</string>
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
              <string>262144</string>
            </entry>
            <entry>
              <string>templateName</string>
              <string>shop</string>
            </entry>
            <entry>
              <string>version</string>
              <string>1.0</string>
            </entry>
          </details>
          <stage>Image</stage>
          <inheritedFrom>1</inheritedFrom>
        </io.jenkins.plugins.uforge.record.RecordItem>
        <io.jenkins.plugins.uforge.record.RecordItem>
          <endpoint reference="../../io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <kind>PUBLICATION</kind>
          <id>120</id>
          <templateId>115</templateId>
          <name>demo-openstack</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>60983</durationMillis>
          <details>
            <entry>
              <string>cloudId</string>
              <string>805ec55a-43c2-3c19-aafd-5c5c151c2f04</string>
            </entry>
            <entry>
              <string>imageId</string>
              <string>118</string>
            </entry>
            <entry>
              <string>platform</string>
              <string>OpenStack</string>
            </entry>
            <entry>
              <string>reused</string>
              <string>false</string>
            </entry>
            <entry>
              <string>targetDigest</string>
              <string>cb5da0e2f6ad</string>
            </entry>
          </details>
          <stage>Publish</stage>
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
              <string>115</string>
            </entry>
            <entry>
              <string>UFORGE_TEMPLATE_ID</string>
              <string>115</string>
            </entry>
          </variables>
          <stage>Image</stage>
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
              <string>118</string>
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
          <stage>Image</stage>
        </io.jenkins.plugins.uforge.record.StepOutput>
        <io.jenkins.plugins.uforge.record.StepOutput>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <position>
            <path/>
          </position>
          <variables>
            <entry>
              <string>UFORGE_CLOUD_ID</string>
              <string>805ec55a-43c2-3c19-aafd-5c5c151c2f04</string>
            </entry>
            <entry>
              <string>UFORGE_PUBLISH_ID</string>
              <string>120</string>
            </entry>
          </variables>
          <stage>Publish</stage>
        </io.jenkins.plugins.uforge.record.StepOutput>
      </results>
      <holds>
        <string>http://127.0.0.1:42911/api TEMPLATE 115</string>
        <string>http://127.0.0.1:42911/api IMAGE 118</string>
      </holds>
    </io.jenkins.plugins.uforge.record.BuildRecord>
    <org.jenkinsci.plugins.workflow.cps.EnvActionImpl plugin="workflow-cps@4165.vf547819734da_">
      <env class="tree-map">
        <entry>
          <string>UFORGE_APPLIANCE_ID</string>
          <string>115</string>
        </entry>
        <entry>
          <string>UFORGE_CLOUD_ID</string>
          <string>e6a6504f-4034-3f34-91b5-7f12152e7361</string>
        </entry>
        <entry>
          <string>UFORGE_IMAGE_ID</string>
          <string>118</string>
        </entry>
        <entry>
          <string>UFORGE_PUBLISH_ID</string>
          <string>119</string>
        </entry>
        <entry>
          <string>UFORGE_TEMPLATE_ID</string>
          <string>115</string>
        </entry>
      </env>
    </org.jenkinsci.plugins.workflow.cps.EnvActionImpl>
    <org.jenkinsci.plugins.workflow.libs.LibrariesAction plugin="pipeline-groovy-lib@752.vdddedf804e72">
      <libraries class="java.util.Collections$UnmodifiableRandomAccessList" resolves-to="java.util.Collections$UnmodifiableList">
        <c class="list"/>
        <list reference="../c"/>
      </libraries>
    </org.jenkinsci.plugins.workflow.libs.LibrariesAction>
    <org.jenkinsci.plugins.pipeline.modeldefinition.actions.ExecutionModelAction plugin="pipeline-model-definition@2.2255.v56a_15e805f12">
      <stagesUUID>9dfecece-e9ba-419e-b821-7489ff6ab469</stagesUUID>
      <pipelineDefs>
        <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTPipelineDef plugin="pipeline-model-api@2.2255.v56a_15e805f12">
          <stages>
            <stages>
              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStage>
                <name>Image</name>
                <branches>
                  <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTBranch>
                    <name>default</name>
                    <steps>
                      <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStep>
                        <name>uforgeCreateTemplate</name>
                        <args class="org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTNamedArgumentList">
                          <arguments class="linked-hash-map">
                            <entry>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                                <key>name</key>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                                <value class="string">shop</value>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                            </entry>
                            <entry>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                                <key>version</key>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                                <value class="string">1.0</value>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                            </entry>
                            <entry>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                                <key>os</key>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                                <value class="string">CentOS</value>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                            </entry>
                            <entry>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                                <key>osVersion</key>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                                <value class="string">7</value>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                            </entry>
                          </arguments>
                        </args>
                      </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStep>
                      <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStep>
                        <name>uforgeGenerateImage</name>
                        <args class="org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTNamedArgumentList">
                          <arguments class="linked-hash-map">
                            <entry>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                                <key>format</key>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                                <value class="string">OpenStack QCOW2</value>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                            </entry>
                            <entry>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                                <key>diskSize</key>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                                <value class="string">8GB</value>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                            </entry>
                          </arguments>
                        </args>
                      </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStep>
                    </steps>
                  </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTBranch>
                </branches>
              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStage>
              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStage>
                <name>Publish</name>
                <branches>
                  <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTBranch>
                    <name>default</name>
                    <steps>
                      <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStep>
                        <name>uforgePublishImage</name>
                        <args class="org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTNamedArgumentList">
                          <arguments class="linked-hash-map">
                            <entry>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                                <key>account</key>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                                <value class="string">demo-openstack</value>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-ConstantValue>
                            </entry>
                            <entry>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                                <key>settings</key>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTKey>
                              <org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-GStringValue>
                                <value class="string">[displayName: &apos;shop&apos;, keystoneDomain: &apos;default&apos;, keystoneProject: &apos;web&apos;]</value>
                              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTValue_-GStringValue>
                            </entry>
                          </arguments>
                        </args>
                      </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStep>
                    </steps>
                  </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTBranch>
                </branches>
              </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStage>
            </stages>
            <uuid>9dfecece-e9ba-419e-b821-7489ff6ab469</uuid>
          </stages>
          <agent>
            <agentType>
              <key>none</key>
            </agentType>
          </agent>
        </org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTPipelineDef>
      </pipelineDefs>
    </org.jenkinsci.plugins.pipeline.modeldefinition.actions.ExecutionModelAction>
    <com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder plugin="credentials@1415.v831096eb_5534">
      <boundCredentials class="concurrent-hash-map"/>
    </com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder>
  </actions>
  <queueId>2</queueId>
  <timestamp>1798052613206</timestamp>
  <startTime>1798052613213</startTime>
  <result>SUCCESS</result>
  <duration>1920</duration>
  <charset>UTF-8</charset>
  <keepLog>false</keepLog>
  <execution class="org.jenkinsci.plugins.workflow.cps.CpsFlowExecution">
    <result>SUCCESS</result>
    <script>pipeline {
    agent none
    stages {
        stage(&apos;Image&apos;) { steps {
uforgeCreateTemplate name: &apos;shop&apos;, version: &apos;1.0&apos;, os: &apos;CentOS&apos;, osVersion: &apos;7&apos;
uforgeGenerateImage format: &apos;OpenStack QCOW2&apos;, diskSize: &apos;8GB&apos;
} }
        stage(&apos;Publish&apos;) { steps {
uforgePublishImage account: &apos;demo-openstack&apos;, settings: [displayName: &apos;shop&apos;, keystoneDomain: &apos;default&apos;, keystoneProject: &apos;web&apos;]
} }
    }
}
</script>
    <loadedScripts class="linked-hash-map"/>
    <timings class="map">
      <entry>
        <string>flowNode</string>
        <long>201680135</long>
      </entry>
      <entry>
        <string>classLoad</string>
        <long>633230448</long>
      </entry>
      <entry>
        <string>runQueue</string>
        <long>740516494</long>
      </entry>
      <entry>
        <string>run</string>
        <long>1262988311</long>
      </entry>
      <entry>
        <string>parse</string>
        <long>62514588</long>
      </entry>
      <entry>
        <string>saveProgram</string>
        <long>208510593</long>
      </entry>
    </timings>
    <internalCalls class="sorted-set">
      <string>org.jenkinsci.plugins.pipeline.StageStatus.TAG_NAME</string>
    </internalCalls>
    <sandbox>true</sandbox>
    <iota>13</iota>
    <head>1:13</head>
    <done>true</done>
    <resumeBlocked>false</resumeBlocked>
    <storageDir>workflow-completed</storageDir>
  </execution>
  <completed>true</completed>
  <checkouts class="hudson.util.PersistedList"/>
</flow-build>
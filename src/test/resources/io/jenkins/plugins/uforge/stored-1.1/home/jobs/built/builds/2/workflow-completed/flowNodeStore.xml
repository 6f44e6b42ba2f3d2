<?xml version="1.1" encoding="UTF-8"?>
<linked-hash-map>
  <entry>
    <string>2</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="org.jenkinsci.plugins.workflow.graph.FlowStartNode" plugin="workflow-api@1373.v7b_813f10efa_b_">
        <parentIds/>
        <id>2</id>
      </node>
      <actions>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052613426</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>3</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepStartNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>2</string>
        </parentIds>
        <id>3</id>
        <descriptorId>org.jenkinsci.plugins.workflow.support.steps.StageStep</descriptorId>
      </node>
      <actions>
        <s.a.LogStorageAction/>
        <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
          <arguments>
            <entry>
              <string>name</string>
              <string>Image</string>
            </entry>
          </arguments>
          <sensitiveVariables/>
          <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
        </cps.a.ArgumentsActionImpl>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052614001</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>4</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepStartNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>3</string>
        </parentIds>
        <id>4</id>
        <descriptorId>org.jenkinsci.plugins.workflow.support.steps.StageStep</descriptorId>
      </node>
      <actions>
        <wf.a.BodyInvocationAction plugin="workflow-api@1373.v7b_813f10efa_b_"/>
        <wf.a.LabelAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <displayName>Image</displayName>
        </wf.a.LabelAction>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052614010</startTime>
        </wf.a.TimingAction>
        <wf.a.TagsAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <tags>
            <entry>
              <string>STAGE_STATUS</string>
              <string>SKIPPED_FOR_RESTART</string>
            </entry>
          </tags>
        </wf.a.TagsAction>
        <wf.a.NotExecutedNodeAction plugin="workflow-api@1373.v7b_813f10efa_b_"/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>5</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>4</string>
        </parentIds>
        <id>5</id>
        <descriptorId>org.jenkinsci.plugins.workflow.steps.GetContextStep</descriptorId>
      </node>
      <actions>
        <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
          <arguments>
            <entry>
              <string>type</string>
              <wf.a.ArgumentsAction_-NotStoredReason>UNSERIALIZABLE</wf.a.ArgumentsAction_-NotStoredReason>
            </entry>
          </arguments>
          <sensitiveVariables/>
          <isUnmodifiedBySanitization>false</isUnmodifiedBySanitization>
        </cps.a.ArgumentsActionImpl>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052614112</startTime>
        </wf.a.TimingAction>
        <s.a.LogStorageAction/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>6</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepEndNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>5</string>
        </parentIds>
        <id>6</id>
        <startId>4</startId>
      </node>
      <actions>
        <wf.a.BodyInvocationAction plugin="workflow-api@1373.v7b_813f10efa_b_"/>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052614179</startTime>
        </wf.a.TimingAction>
        <wf.a.NotExecutedNodeAction plugin="workflow-api@1373.v7b_813f10efa_b_"/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>7</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepEndNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>6</string>
        </parentIds>
        <id>7</id>
        <startId>3</startId>
      </node>
      <actions>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052614225</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>8</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepStartNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>7</string>
        </parentIds>
        <id>8</id>
        <descriptorId>org.jenkinsci.plugins.workflow.support.steps.StageStep</descriptorId>
      </node>
      <actions>
        <s.a.LogStorageAction/>
        <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
          <arguments>
            <entry>
              <string>name</string>
              <string>Publish</string>
            </entry>
          </arguments>
          <sensitiveVariables/>
          <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
        </cps.a.ArgumentsActionImpl>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052614349</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>9</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepStartNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>8</string>
        </parentIds>
        <id>9</id>
        <descriptorId>org.jenkinsci.plugins.workflow.support.steps.StageStep</descriptorId>
      </node>
      <actions>
        <wf.a.BodyInvocationAction plugin="workflow-api@1373.v7b_813f10efa_b_"/>
        <wf.a.LabelAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <displayName>Publish</displayName>
        </wf.a.LabelAction>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052614355</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>10</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>9</string>
        </parentIds>
        <id>10</id>
        <descriptorId>io.jenkins.plugins.uforge.steps.PublishImageStep</descriptorId>
      </node>
      <actions>
        <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
          <arguments>
            <entry>
              <string>settings</string>
              <linked-hash-map>
                <entry>
                  <string>displayName</string>
                  <string>shop</string>
                </entry>
                <entry>
                  <string>keystoneDomain</string>
                  <string>default</string>
                </entry>
                <entry>
                  <string>keystoneProject</string>
                  <string>web</string>
                </entry>
              </linked-hash-map>
            </entry>
            <entry>
              <string>account</string>
              <string>demo-openstack</string>
            </entry>
          </arguments>
          <sensitiveVariables/>
          <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
        </cps.a.ArgumentsActionImpl>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052614453</startTime>
        </wf.a.TimingAction>
        <s.a.LogStorageAction/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>11</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepEndNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>10</string>
        </parentIds>
        <id>11</id>
        <startId>9</startId>
      </node>
      <actions>
        <wf.a.BodyInvocationAction plugin="workflow-api@1373.v7b_813f10efa_b_"/>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052615020</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>12</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepEndNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>11</string>
        </parentIds>
        <id>12</id>
        <startId>8</startId>
      </node>
      <actions>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052615050</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>13</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="org.jenkinsci.plugins.workflow.graph.FlowEndNode" plugin="workflow-api@1373.v7b_813f10efa_b_">
        <parentIds>
          <string>12</string>
        </parentIds>
        <id>13</id>
        <startId>2</startId>
        <result>
          <name>SUCCESS</name>
          <ordinal>0</ordinal>
          <color>BLUE</color>
          <completeBuild>true</completeBuild>
        </result>
      </node>
      <actions>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798052615075</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
</linked-hash-map>
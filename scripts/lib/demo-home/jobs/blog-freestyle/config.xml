<?xml version="1.1" encoding="UTF-8"?>
<project>
  <description>The second build reuses the first one's image.</description>
  <builders>
    <hudson.tasks.Shell>
      <command>mkdir -p site; echo Blog > site/index.html</command>
    </hudson.tasks.Shell>
    <io.jenkins.plugins.uforge.builders.CreateTemplateBuilder>
      <step>
        <name>blog</name>
        <version>1.0</version>
        <os>Ubuntu</os>
        <osVersion>18.04</osVersion>
      </step>
    </io.jenkins.plugins.uforge.builders.CreateTemplateBuilder>
    <io.jenkins.plugins.uforge.builders.AddPackagesBuilder>
      <step>
        <packages>nginx git</packages>
      </step>
    </io.jenkins.plugins.uforge.builders.AddPackagesBuilder>
    <io.jenkins.plugins.uforge.builders.UploadSoftwareBuilder>
      <step>
        <name>blog</name>
        <files>site/**</files>
      </step>
    </io.jenkins.plugins.uforge.builders.UploadSoftwareBuilder>
    <io.jenkins.plugins.uforge.builders.GenerateImageBuilder>
      <step>
        <format>Amazon AWS</format>
        <reuse>true</reuse>
      </step>
    </io.jenkins.plugins.uforge.builders.GenerateImageBuilder>
    <io.jenkins.plugins.uforge.builders.PublishImageBuilder>
      <step>
        <account>demo-aws</account>
        <settings class="string">region=eu-west-1</settings>
      </step>
    </io.jenkins.plugins.uforge.builders.PublishImageBuilder>
    <hudson.tasks.Shell>
      <command>echo "Image $UFORGE_IMAGE_ID is $UFORGE_CLOUD_ID"</command>
    </hudson.tasks.Shell>
  </builders>
</project>

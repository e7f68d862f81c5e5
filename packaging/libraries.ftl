hartgate bundles these libraries, unchanged. Where a library names several licences, its own pages
say whether you may choose. README.txt says where the texts of the licences are.
Each library's sources are published under the same coordinates as its jar.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.groupId}:${library.artifactId}:${library.version}
  Licence: ${entry.getValue()?join(", ")}
<#list library.licenses as licence><#if licence.url??>
  Text:    ${licence.url}
</#if></#list>
<#if library.url??>
  Project: ${library.url}
</#if>
</#list>

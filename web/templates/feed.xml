<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xmlns:lodgw="urn:lodgw:report" xml:lang="en">
  <id>{{ id }}</id>
  <title>{{ found.organisation_name or site_name }}: publications</title>
  <updated>{{ updated | timestamp }}</updated>
  <author><name>{{ found.organisation_name or site_name }}</name></author>
  <generator version="{{ version }}">lodgw</generator>
  <link rel="alternate" type="text/html" href="{{ home }}"/>
  {% for relation, href in links.items() %}
  <link rel="{{ relation }}" type="application/atom+xml" href="{{ href }}"/>
  {% endfor %}
  {% for change in found.changes %}
  {% set counts %}
    {%- for name in ("added", "updated", "deleted") if change[name] -%}
    {{ change[name] | counted("record") if loop.first else change[name] | number }} {{ name }}{{ ", " if not loop.last }}
    {%- endfor -%}
  {% endset %}
  <entry>
    <id>{{ change.uri }}</id>
    <title>{{ change.title }}: {{ counts }}</title>
    <published>{{ change.published_at | timestamp }}</published>
    <updated>{{ change.published_at | timestamp }}</updated>
    <author>
      <name>{{ change.organisation_name }}</name>
      <uri>{{ root }}/organisation/{{ change.dataset.organisation }}</uri>
    </author>
    <category scheme="urn:lodgw:report:type" term="{{ change.type }}"/>
    <category scheme="urn:lodgw:report:set" term="{{ change.dataset.set_spec }}"/>
    <link rel="alternate" type="text/html" href="{{ root }}/publication/{{ change.run }}.html"/>
    <summary>{{ change.organisation_name }} changed the dataset {{ change.dataset }}: {{ counts }}.</summary>
    <lodgw:started>{{ change.started_at | timestamp }}</lodgw:started>
    <lodgw:added>{{ change.added }}</lodgw:added>
    <lodgw:updated>{{ change.updated }}</lodgw:updated>
    <lodgw:deleted>{{ change.deleted }}</lodgw:deleted>
  </entry>
  {% endfor %}
</feed>

<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" xmlns:wpg="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup" xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape">
<w:body>
  {{#blocks}}
    {{#title}}<w:p><w:pPr><w:pStyle w:val="Title"/></w:pPr><w:r><w:t>{{title}}</w:t></w:r></w:p>{{/title}}
    {{#subtitle}}<w:p><w:pPr><w:pStyle w:val="Subtitle"/></w:pPr><w:r><w:t>{{subtitle}}</w:t></w:r></w:p>{{/subtitle}}
    {{#heading}}<w:p><w:pPr><w:pStyle w:val="Heading1"/></w:pPr><w:r><w:t>{{heading}}</w:t></w:r></w:p>{{/heading}}
    {{#bullet}}<w:p><w:pPr><w:pStyle w:val="ListBullet"/></w:pPr><w:r><w:t>{{bullet}}</w:t></w:r></w:p>{{/bullet}}
    {{#warning}}<w:p><w:pPr><w:pStyle w:val="Warning"/></w:pPr><w:r><w:rPr><w:b/></w:rPr><w:t xml:space="preserve">Check this entry. </w:t></w:r><w:r><w:t>{{warning}}</w:t></w:r></w:p>{{/warning}}
    {{#text}}<w:p>{{#lead}}<w:r><w:rPr><w:b/></w:rPr><w:t xml:space="preserve">{{lead}}</w:t></w:r>{{/lead}}<w:r><w:t>{{text}}</w:t></w:r></w:p>{{/text}}
    {{#table}}
      <w:p><w:pPr><w:pStyle w:val="Caption"/></w:pPr><w:r><w:t xml:space="preserve">Table </w:t></w:r>
        <w:fldSimple w:instr="SEQ Table \* ARABIC"><w:r><w:t>{{number}}</w:t></w:r></w:fldSimple><w:r><w:t xml:space="preserve">. {{caption}}</w:t></w:r></w:p>
      <w:tbl>
        <w:tblPr>
          <w:tblW w:w="5000" w:type="pct"/>
          <w:tblBorders>
            <w:top w:val="single" w:sz="8" w:space="0" w:color="123C5C"/><w:bottom w:val="single" w:sz="8" w:space="0" w:color="123C5C"/>
            <w:insideH w:val="single" w:sz="4" w:space="0" w:color="DDE3E9"/>
          </w:tblBorders>
          <w:tblLayout w:type="fixed"/>
          <w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar>
        </w:tblPr>
        <w:tblGrid>{{#widths}}<w:gridCol w:w="{{width}}"/>{{/widths}}</w:tblGrid>
        {{#rows}}
          <w:tr>
            <w:trPr><w:cantSplit/>{{#header}}<w:tblHeader/>{{/header}}</w:trPr>
            {{#cells}}
              <w:tc>
                <w:tcPr>
                  <w:tcW w:w="{{width}}" w:type="dxa"/><w:gridSpan w:val="{{span}}"/>
                  {{#header}}<w:tcBorders><w:bottom w:val="single" w:sz="6" w:space="0" w:color="123C5C"/></w:tcBorders><w:vAlign w:val="bottom"/>{{/header}}
                  {{#shaded}}<w:shd w:val="clear" w:color="auto" w:fill="EAF3F9"/>{{/shaded}}
                </w:tcPr>
                <w:p>
                  <w:pPr><w:pStyle w:val="TableText"/>{{#keep}}<w:keepNext/>{{/keep}}<w:jc w:val="{{align}}"/></w:pPr>
                  <w:r>{{#bold}}<w:rPr><w:b/></w:rPr>{{/bold}}<w:t>{{first}}</w:t></w:r>
                  {{#second}}<w:r><w:rPr><w:color w:val="55626F"/><w:sz w:val="16"/></w:rPr><w:br/><w:t>{{second}}</w:t></w:r>{{/second}}
                </w:p>
              </w:tc>
            {{/cells}}
          </w:tr>
        {{/rows}}
      </w:tbl>
      <w:p><w:pPr><w:pStyle w:val="Note"/></w:pPr><w:r><w:t>{{note}}</w:t></w:r></w:p>
    {{/table}}
    {{#chart}}
      <w:p><w:pPr><w:pStyle w:val="Caption"/></w:pPr><w:r><w:t xml:space="preserve">Figure </w:t></w:r>
        <w:fldSimple w:instr="SEQ Figure \* ARABIC"><w:r><w:t>{{number}}</w:t></w:r></w:fldSimple><w:r><w:t xml:space="preserve">. {{caption}}</w:t></w:r></w:p>
      <w:p><w:pPr><w:keepNext/><w:spacing w:after="0"/></w:pPr><w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">
        <wp:extent cx="5943600" cy="2560320"/><wp:docPr id="{{number}}" name="Chart" descr="{{caption}}"/>
        <a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/chart"><c:chart r:id="rId5"/></a:graphicData></a:graphic>
      </wp:inline></w:drawing></w:r></w:p>
      <w:p><w:pPr><w:pStyle w:val="Note"/></w:pPr><w:r><w:t>{{note}}</w:t></w:r></w:p>
    {{/chart}}
    {{#map}}
      <w:p><w:pPr><w:pStyle w:val="Caption"/></w:pPr><w:r><w:t xml:space="preserve">Figure </w:t></w:r>
        <w:fldSimple w:instr="SEQ Figure \* ARABIC"><w:r><w:t>{{number}}</w:t></w:r></w:fldSimple><w:r><w:t xml:space="preserve">. {{caption}}</w:t></w:r></w:p>
      <w:p><w:pPr><w:keepNext/><w:spacing w:after="0"/></w:pPr><w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">
        <wp:extent cx="{{cx}}" cy="{{cy}}"/><wp:docPr id="{{number}}" name="Map" descr="{{caption}}"/>
        <a:graphic><a:graphicData uri="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"><wpg:wgp>
          <wpg:cNvGrpSpPr/>
          <wpg:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{{cx}}" cy="{{cy}}"/><a:chOff x="0" y="0"/><a:chExt cx="{{cx}}" cy="{{cy}}"/></a:xfrm></wpg:grpSpPr>
          {{#land}}
            <wps:wsp><wps:cNvPr id="10{{id}}" name="Land"/><wps:cNvSpPr/><wps:spPr>
              <a:xfrm><a:off x="0" y="0"/><a:ext cx="{{cx}}" cy="{{frame_cy}}"/></a:xfrm>
              <a:custGeom><a:avLst/><a:pathLst><a:path w="{{width}}" h="{{frame}}">
                {{#rings}}<a:moveTo><a:pt x="{{x}}" y="{{y}}"/></a:moveTo>{{#points}}<a:lnTo><a:pt x="{{x}}" y="{{y}}"/></a:lnTo>{{/points}}<a:close/>{{/rings}}
              </a:path></a:pathLst></a:custGeom>
              <a:solidFill><a:srgbClr val="{{color}}"/></a:solidFill><a:ln w="3175"><a:solidFill><a:srgbClr val="FFFFFF"/></a:solidFill></a:ln>
            </wps:spPr><wps:bodyPr/></wps:wsp>
          {{/land}}
          <wps:wsp><wps:cNvPr id="9" name="Lines"/><wps:cNvSpPr/><wps:spPr>
            <a:xfrm><a:off x="0" y="0"/><a:ext cx="{{cx}}" cy="{{cy}}"/></a:xfrm>
            <a:custGeom><a:avLst/><a:pathLst><a:path w="{{width}}" h="{{height}}" fill="none">
              <a:moveTo><a:pt x="0" y="{{frame}}"/></a:moveTo><a:lnTo><a:pt x="{{width}}" y="{{frame}}"/></a:lnTo>
              {{#marks}}<a:moveTo><a:pt x="{{x}}" y="{{y}}"/></a:moveTo><a:lnTo><a:pt x="{{leader_x}}" y="{{leader_y}}"/></a:lnTo>{{/marks}}
            </a:path></a:pathLst></a:custGeom>
            <a:noFill/><a:ln w="6350"><a:solidFill><a:srgbClr val="8C99A6"/></a:solidFill></a:ln>
          </wps:spPr><wps:bodyPr/></wps:wsp>
          {{#marks}}
            <wps:wsp><wps:cNvPr id="20{{id}}" name="Circle"/><wps:cNvSpPr/><wps:spPr>
              <a:xfrm><a:off x="{{left}}" y="{{top}}"/><a:ext cx="{{size}}" cy="{{size}}"/></a:xfrm><a:prstGeom prst="ellipse"><a:avLst/></a:prstGeom>
              <a:solidFill><a:srgbClr val="{{color}}"><a:alpha val="92000"/></a:srgbClr></a:solidFill><a:ln><a:noFill/></a:ln>
            </wps:spPr><wps:bodyPr/></wps:wsp>
            <wps:wsp><wps:cNvPr id="30{{id}}" name="Label"/><wps:cNvSpPr txBox="1"/><wps:spPr>
              <a:xfrm><a:off x="{{label_left}}" y="{{label_top}}"/><a:ext cx="{{label_cx}}" cy="{{label_cy}}"/></a:xfrm>
              <a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/><a:ln><a:noFill/></a:ln>
            </wps:spPr><wps:txbx><w:txbxContent>
              {{#lines}}<w:p><w:pPr><w:pStyle w:val="MapLabel"/></w:pPr><w:r><w:t>{{words}}</w:t></w:r></w:p>{{/lines}}
              <w:p><w:pPr><w:pStyle w:val="MapLabel"/></w:pPr><w:r><w:rPr><w:b/></w:rPr><w:t>{{figure}}</w:t></w:r></w:p>
            </w:txbxContent></wps:txbx><wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0"/></wps:wsp>
          {{/marks}}
        </wpg:wgp></a:graphicData></a:graphic>
      </wp:inline></w:drawing></w:r></w:p>
      <w:p><w:pPr><w:pStyle w:val="Note"/></w:pPr><w:r><w:t>{{note}}</w:t></w:r></w:p>
    {{/map}}
  {{/blocks}}
  <w:sectPr>
    <w:footerReference w:type="default" r:id="rId4"/><w:pgSz w:w="12240" w:h="15840"/>
    <w:pgMar w:top="1200" w:right="1440" w:bottom="1200" w:left="1440" w:header="720" w:footer="600" w:gutter="0"/>
  </w:sectPr>
</w:body>
</w:document>

{{#graph}}
<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main">
  <c:roundedCorners val="0"/>
  <c:chart>
    <c:autoTitleDeleted val="1"/>
    <c:plotArea>
      <c:layout/>
      <c:barChart>
        <c:barDir val="col"/><c:grouping val="clustered"/><c:varyColors val="0"/>
        {{#series}}
          <c:ser>
            <c:idx val="{{at}}"/><c:order val="{{at}}"/><c:tx><c:v>{{name}}</c:v></c:tx>
            <c:spPr><a:solidFill><a:srgbClr val="{{color}}"/></a:solidFill></c:spPr><c:invertIfNegative val="0"/>
            <c:cat><c:strLit><c:ptCount val="{{count}}"/>{{#years}}<c:pt idx="{{at}}"><c:v>{{value}}</c:v></c:pt>{{/years}}</c:strLit></c:cat>
            <c:val><c:numLit><c:formatCode>General</c:formatCode><c:ptCount val="{{count}}"/>{{#points}}<c:pt idx="{{at}}"><c:v>{{value}}</c:v></c:pt>{{/points}}</c:numLit></c:val>
          </c:ser>
        {{/series}}
        <c:gapWidth val="80"/><c:axId val="1"/><c:axId val="2"/>
      </c:barChart>
      <c:catAx>
        <c:axId val="1"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="0"/><c:axPos val="b"/>
        <c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>
        <c:spPr><a:ln w="9525"><a:solidFill><a:srgbClr val="55626F"/></a:solidFill></a:ln></c:spPr>
        <c:crossAx val="2"/><c:crosses val="autoZero"/>
      </c:catAx>
      <c:valAx>
        <c:axId val="2"/>
        <c:scaling><c:orientation val="minMax"/>{{#no_gain}}<c:max val="0"/>{{/no_gain}}{{#no_loss}}<c:min val="0"/>{{/no_loss}}</c:scaling>
        <c:delete val="0"/><c:axPos val="l"/>
        <c:majorGridlines><c:spPr><a:ln w="6350"><a:solidFill><a:srgbClr val="DDE3E9"/></a:solidFill></a:ln></c:spPr></c:majorGridlines>
        <c:title>
          <c:tx><c:rich><a:bodyPr rot="-5400000" vert="horz"/><a:p><a:r><a:rPr lang="en-US" sz="900" b="0"/><a:t>Change in jobs</a:t></a:r></a:p></c:rich></c:tx>
          <c:overlay val="0"/>
        </c:title>
        <c:numFmt formatCode="General" sourceLinked="0"/><c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/>
        <c:spPr><a:ln><a:noFill/></a:ln></c:spPr><c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="between"/>
      </c:valAx>
      <c:spPr><a:noFill/></c:spPr>
    </c:plotArea>
    <c:legend><c:legendPos val="t"/><c:overlay val="0"/></c:legend>
    <c:plotVisOnly val="1"/>
  </c:chart>
  <c:spPr><a:noFill/><a:ln><a:noFill/></a:ln></c:spPr>
  <c:txPr><a:bodyPr/><a:p><a:pPr><a:defRPr sz="900"><a:latin typeface="Arial"/></a:defRPr></a:pPr><a:endParaRPr lang="en-US"/></a:p></c:txPr>
</c:chartSpace>
{{/graph}}

<?xml version="1.0" encoding="utf-8"?>
<executable>
  <category>Segmentation</category>
  <title>Convex Geodesic Segmentation</title>
  <description>Outlines a convex structure from a line across it, a box round it, one point inside it, or three or more on its edge, and finds its surface in the volume. The points and the volume must share their parent transform, if they have one.</description>
  <version>1.1.0</version>
  <license>Apache-2.0</license>
  <contributor>ConvexGeodesic maintainers</contributor>
  <acknowledgements>The method is that of Chen, Mirebeau, Shu, Tai and Cohen, "Geodesic Models with Convexity Shape Prior", IEEE TPAMI 45(7), 2023.</acknowledgements>
  <parameters>
    <label>Input</label>
    <description>The image and what is known of the structure</description>
    <image type="any">
      <name>inputVolume</name>
      <label>Volume</label>
      <description>A scalar or colour volume; a picture is a volume of one slice.</description>
      <index>0</index>
      <channel>input</channel>
    </image>
    <point multiple="true" coordinateSystem="lps">
      <name>boundary</name>
      <label>Boundary points</label>
      <description>Points on the outline, in any order.</description>
      <longflag>boundary</longflag>
    </point>
    <point multiple="true" coordinateSystem="lps">
      <name>inside</name>
      <label>Inside points</label>
      <description>Points in the structure. What lies between them is inside too.</description>
      <longflag>inside</longflag>
    </point>
    <point multiple="true" coordinateSystem="lps">
      <name>outside</name>
      <label>Outside points</label>
      <description>Points that must stay outside.</description>
      <longflag>outside</longflag>
    </point>
    <image type="label">
      <name>scribbles</name>
      <label>Scribbles</label>
      <description>A label map on the volume's grid, with 1 inside the structure and 2 outside it.</description>
      <longflag>scribbles</longflag>
      <channel>input</channel>
    </image>
    <pointfile fileExtensions=".mrk.json" coordinateSystem="lps">
      <name>markup</name>
      <label>Line or ROI</label>
      <description>A line along the longest diameter, or an ROI round the structure.</description>
      <longflag>markup</longflag>
      <channel>input</channel>
    </pointfile>
    <point multiple="true" coordinateSystem="lps">
      <name>diameter</name>
      <label>Ends of a diameter</label>
      <description>Two points, in place of a line.</description>
      <longflag>diameter</longflag>
    </point>
    <point multiple="true" coordinateSystem="lps">
      <name>box</name>
      <label>Corners of a box</label>
      <description>Two opposite corners, in place of an ROI.</description>
      <longflag>box</longflag>
    </point>
    <image type="label">
      <name>initial</name>
      <label>Rough mask</label>
      <description>A label map on the volume's grid to start from. Each label is a structure.</description>
      <longflag>initial</longflag>
      <channel>input</channel>
    </image>
    <image type="scalar">
      <name>probability</name>
      <label>Probabilities</label>
      <description>Each voxel's probability of being inside, from any other tool, on the volume's grid.</description>
      <longflag>probability</longflag>
      <channel>input</channel>
    </image>
    <double>
      <name>size</name>
      <label>Rough diameter (mm)</label>
      <description>Right within a factor of two; 0 gives no hint.</description>
      <longflag>size</longflag>
      <default>0</default>
    </double>
    <integer>
      <name>alternative</name>
      <label>Reading</label>
      <description>Which reading of one inside point or of scribbles to take; 1 is the best.</description>
      <longflag>alternative</longflag>
      <default>1</default>
    </integer>
    <string-enumeration>
      <name>extent</name>
      <label>Extent</label>
      <description>Find the ends of the structure, or segment only from the first to the last slice with points.</description>
      <longflag>extent</longflag>
      <default>structure</default>
      <element>structure</element>
      <element>clicked-slices</element>
    </string-enumeration>
    <string-enumeration>
      <name>shape</name>
      <label>Shape</label>
      <description>One convex solid, as for a lesion, or a stack of convex slices, as for a vessel. By default the image decides.</description>
      <longflag>shape</longflag>
      <default>auto</default>
      <element>auto</element>
      <element>solid</element>
      <element>stack</element>
    </string-enumeration>
  </parameters>
  <parameters>
    <label>Output</label>
    <description>Choose any of these</description>
    <image type="label" reference="inputVolume">
      <name>labelMap</name>
      <label>Label map</label>
      <description>1 in the structure and 0 elsewhere, on the volume's grid.</description>
      <longflag>labelMap</longflag>
      <channel>output</channel>
    </image>
    <!-- Slicer's parser refuses the whole description if this type is "closedcurve", though it lists that as valid. -->
    <pointfile type="any" fileExtensions=".mrk.json" coordinateSystem="lps">
      <name>curve</name>
      <label>Closed curve</label>
      <description>The outline in the clicked slice, or in the first of several. Choose or create a closed curve for it.</description>
      <longflag>curve</longflag>
      <channel>output</channel>
    </pointfile>
    <geometry type="model" fileExtensions=".vtp" reference="inputVolume">
      <name>contours</name>
      <label>Contours</label>
      <description>The outlines in all slices, as a model of lines.</description>
      <longflag>contours</longflag>
      <channel>output</channel>
    </geometry>
    <geometry type="model" fileExtensions=".vtp" reference="inputVolume">
      <name>surface</name>
      <label>Surface</label>
      <description>The closed surface of a structure in a volume, with the confidence at each point.</description>
      <longflag>surface</longflag>
      <channel>output</channel>
    </geometry>
  </parameters>
  <parameters>
    <label>Measurements</label>
    <description>Of the closed curve, and of the whole structure</description>
    <double>
      <name>area</name>
      <label>Area (mm2)</label>
      <description>Within the closed curve.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>perimeter</name>
      <label>Perimeter (mm)</label>
      <description>Of the closed curve.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>volume</name>
      <label>Volume (mL)</label>
      <description>Of the whole structure; 0 for an image of one slice.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>surfaceArea</name>
      <label>Surface area (mm2)</label>
      <description>0 for an image of one slice.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>longestDiameter3D</name>
      <label>Longest 3D diameter (mm)</label>
      <description>0 for an image of one slice.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>sphericity</name>
      <label>Sphericity</label>
      <description>1 for a ball and less for any other shape; 0 for an image of one slice.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>longAxis</name>
      <label>RECIST long axis (mm)</label>
      <description>The longest diameter in any axial slice.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>shortAxis</name>
      <label>RECIST short axis (mm)</label>
      <description>The longest chord at right angles to the long axis, in its slice.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <string>
      <name>foundShape</name>
      <label>Found as</label>
      <description>plane, solid or stack.</description>
      <channel>output</channel>
    </string>
    <boolean>
      <name>doubtful</name>
      <label>Doubtful</label>
      <description>Whether to look at the result before using it. The warnings say why.</description>
      <channel>output</channel>
      <default>false</default>
    </boolean>
    <integer>
      <name>readings</name>
      <label>Readings</label>
      <description>How many readings there are to choose from.</description>
      <channel>output</channel>
      <default>1</default>
    </integer>
    <string>
      <name>warnings</name>
      <label>Warnings</label>
      <description>Reasons to look closely at the result.</description>
      <channel>output</channel>
    </string>
  </parameters>
  <parameters advanced="true">
    <label>Advanced</label>
    <description>The defaults suit most images</description>
    <string-enumeration>
      <name>sliceAxis</name>
      <label>Slice axis</label>
      <description>The volume's axis across the slices. By default it is the one across which the points lie in the fewest slices, and k for a single point.</description>
      <longflag>sliceAxis</longflag>
      <default>auto</default>
      <element>auto</element>
      <element>i</element>
      <element>j</element>
      <element>k</element>
    </string-enumeration>
    <string-enumeration>
      <name>model</name>
      <label>Model</label>
      <description>How bending is charged: elastica is smooth, reeds-shepp allows corners, and dubins bounds the curvature.</description>
      <longflag>model</longflag>
      <default>elastica</default>
      <element>elastica</element>
      <element>reeds-shepp</element>
      <element>dubins</element>
    </string-enumeration>
    <boolean>
      <name>noConvexity</name>
      <label>Allow dents</label>
      <description>Use the classical model without the convexity prior, for comparison.</description>
      <longflag>noConvexity</longflag>
      <default>false</default>
    </boolean>
  </parameters>
</executable>

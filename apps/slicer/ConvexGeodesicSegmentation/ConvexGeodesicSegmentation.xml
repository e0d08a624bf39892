<?xml version="1.0" encoding="utf-8"?>
<!-- The module itself writes the version and the generated parts: tools/describe-module brings them up to date. -->
<executable>
  <category>Segmentation</category>
  <title>Convex Geodesic Segmentation</title>
  <description>Outlines a convex structure from a line across it, a box round it, one point inside it, or three or more on its edge, and finds its surface in the volume. The points and the volume must share their parent transform, if they have one.</description>
  <version>1.2.0</version>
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
    <!-- generated: options -->
    <double>
      <name>size</name>
      <label>Size</label>
      <description>The object's rough diameter, right within a factor of two, in the result's units; 0 gives no hint.</description>
      <longflag>size</longflag>
      <default>0</default>
    </double>
    <integer>
      <name>alternative</name>
      <label>Alternative</label>
      <description>Which of the objects that a click or scribbles may mean to take; 1 is the likeliest.</description>
      <longflag>alternative</longflag>
      <default>1</default>
    </integer>
    <boolean>
      <name>dents</name>
      <label>Dents</label>
      <description>Whether the outline may leave convexity where clicks or a clear edge say so.</description>
      <longflag>dents</longflag>
      <default>false</default>
    </boolean>
    <string-enumeration>
      <name>shape</name>
      <label>Shape</label>
      <description>In a volume: one convex solid, a stack of convex slices, or whichever suits the object.</description>
      <longflag>shape</longflag>
      <default>auto</default>
      <element>auto</element>
      <element>solid</element>
      <element>stack</element>
    </string-enumeration>
    <!-- end -->
    <string-enumeration>
      <name>extent</name>
      <label>Extent</label>
      <description>Find the ends of the structure, or segment only from the first to the last slice with points.</description>
      <longflag>extent</longflag>
      <default>structure</default>
      <element>structure</element>
      <element>clicked-slices</element>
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
    <!-- generated: measurements -->
    <double>
      <name>area</name>
      <label>Area (mm2)</label>
      <description>The area within the contour.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>perimeter</name>
      <label>Perimeter (mm)</label>
      <description>The contour's length.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>longestDiameter</name>
      <label>Longest diameter (mm)</label>
      <description>The greatest distance between parallel tangents of the contour.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>shortestDiameter</name>
      <label>Shortest diameter (mm)</label>
      <description>The least distance between parallel tangents of the contour.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>ellipseMajorAxis</name>
      <label>Ellipse major axis (mm)</label>
      <description>The length of the ellipse with the contour's second moments.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>ellipseMinorAxis</name>
      <label>Ellipse minor axis (mm)</label>
      <description>That ellipse's width.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>ellipseAngle</name>
      <label>Ellipse angle</label>
      <description>Its direction, in degrees from the plane's first index axis towards the second.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>ellipseCircumference</name>
      <label>Ellipse circumference (mm)</label>
      <description>Its circumference.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>support</name>
      <label>Support</label>
      <description>The share of the contour that lies on a clear edge.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <string>
      <name>foundShape</name>
      <label>Shape</label>
      <description>What the object was found as: plane, solid or stack.</description>
      <channel>output</channel>
    </string>
    <double>
      <name>volume</name>
      <label>Volume (mL)</label>
      <description>Within a solid's surface, or a stack's areas times the slice spacing.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>surfaceArea</name>
      <label>Surface area (mm2)</label>
      <description>The area of the surface.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>longestDiameter3D</name>
      <label>Longest diameter 3d (mm)</label>
      <description>The greatest distance between two points of the surface.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>sphericity</name>
      <label>Sphericity</label>
      <description>1 for a ball, and less for any other shape.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>surfaceSupport</name>
      <label>Surface support</label>
      <description>The share of the surface that lies on a clear edge.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>longAxis</name>
      <label>Recist long axis (mm)</label>
      <description>The longest diameter in any axial slice.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>shortAxis</name>
      <label>Recist short axis (mm)</label>
      <description>The longest chord at right angles to that, in its slice.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <integer>
      <name>recistSlice</name>
      <label>Recist slice</label>
      <description>That slice.</description>
      <channel>output</channel>
      <default>0</default>
    </integer>
    <boolean>
      <name>doubtful</name>
      <label>Doubtful</label>
      <description>Whether to look at the result before using it; the warnings say why.</description>
      <channel>output</channel>
      <default>false</default>
    </boolean>
    <string>
      <name>areaInterval</name>
      <label>Area interval (mm2)</label>
      <description>Where whoever made the marks would put the area by outlining carefully, nine times in ten.</description>
      <channel>output</channel>
    </string>
    <string>
      <name>volumeInterval</name>
      <label>Volume interval (mL)</label>
      <description>The same for the volume.</description>
      <channel>output</channel>
    </string>
    <string>
      <name>nextClick</name>
      <label>Next click</label>
      <description>The place, as indices, where one more boundary point would help most.</description>
      <channel>output</channel>
    </string>
    <double>
      <name>solidity</name>
      <label>Solidity</label>
      <description>The volume, or in a plane the area, over that of the convex hull.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>suvPeak</name>
      <label>Suv peak</label>
      <description>For PET in SUV: the highest mean in a ball of 1 mL round any of the object's voxels.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>metabolicVolume</name>
      <label>Metabolic volume (mL)</label>
      <description>For PET in SUV: the volume of the object's voxels that reach the threshold.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <double>
      <name>totalLesionGlycolysis</name>
      <label>Total lesion glycolysis (mL)</label>
      <description>That volume times its mean SUV.</description>
      <channel>output</channel>
      <default>0</default>
    </double>
    <!-- end -->
    <integer>
      <name>readings</name>
      <label>Alternatives</label>
      <description>How many alternatives there are to choose from.</description>
      <channel>output</channel>
      <default>1</default>
    </integer>
    <string>
      <name>warnings</name>
      <label>Warnings</label>
      <description>Reasons to look closely at the result.</description>
      <channel>output</channel>
    </string>
    <string>
      <name>softwareVersion</name>
      <label>Version</label>
      <description>The version that made these numbers.</description>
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
    <point multiple="true" coordinateSystem="lps">
      <name>centre</name>
      <label>Centre</label>
      <description>The paper's z, a point well inside. By default it is found.</description>
      <longflag>centre</longflag>
    </point>
    <double-vector>
      <name>tangent</name>
      <label>Start tangent</label>
      <description>The paper's direction of the outline at the first boundary point, in LPS. By default it is found.</description>
      <longflag>tangent</longflag>
    </double-vector>
    <!-- generated: advanced options -->
    <boolean>
      <name>node</name>
      <label>Lymph node</label>
      <description>Whether the object is a lymph node, whose short axis counts in RECIST's sum.</description>
      <longflag>node</longflag>
      <default>false</default>
    </boolean>
    <string>
      <name>threshold</name>
      <label>Threshold</label>
      <description>The least uptake in the metabolic volume: an SUV, or a share of the object's greatest. For DICOM PET it is 40% by default; for any other image, giving it says that the values are SUV.</description>
      <longflag>threshold</longflag>
    </string>
    <string-vector>
      <name>channel</name>
      <label>Channel</label>
      <description>The channels that show the object, counted from 0 or by name; by default all.</description>
      <longflag>channel</longflag>
    </string-vector>
    <string-enumeration>
      <name>model</name>
      <label>Model</label>
      <description>How bending is charged: elastica is smooth, reeds-shepp allows corners, dubins bounds the curvature, and randers, for comparison, ignores it.</description>
      <longflag>model</longflag>
      <default>elastica</default>
      <element>elastica</element>
      <element>reeds-shepp</element>
      <element>dubins</element>
      <element>randers</element>
    </string-enumeration>
    <boolean>
      <name>noConvexity</name>
      <label>No convexity</label>
      <description>Whether the contour is held convex; without that it is the classical model, for comparison. This turns it off.</description>
      <longflag>noConvexity</longflag>
      <default>false</default>
    </boolean>
    <string-enumeration>
      <name>cost</name>
      <label>Cost</label>
      <description>The adaptive cost learns the boundary from the marks; the other is the paper's.</description>
      <longflag>cost</longflag>
      <default>adaptive</default>
      <element>adaptive</element>
      <element>paper</element>
    </string-enumeration>
    <string-vector>
      <name>without</name>
      <label>Addition</label>
      <description>Parts of the default method to leave out, so as to measure them: profile, landmarks, sectors, expected-shape, completion, size-neutral, stretch, refinement.</description>
      <longflag>without</longflag>
    </string-vector>
    <double>
      <name>radius</name>
      <label>Curvature radius</label>
      <description>The size of bend that begins to cost, in the result's units; 0 takes a share of the object's radius.</description>
      <longflag>radius</longflag>
      <default>0</default>
    </double>
    <double>
      <name>tolerance</name>
      <label>Landmark tolerance</label>
      <description>How far the contour may pass from a boundary point, in the result's units; at least 3% of the radius.</description>
      <longflag>tolerance</longflag>
      <default>0</default>
    </double>
    <integer>
      <name>iterations</name>
      <label>Maximum number of iterations</label>
      <description>The most contours to compute in each plane.</description>
      <longflag>iterations</longflag>
      <default>6</default>
    </integer>
    <string>
      <name>slices</name>
      <label>Range of slices</label>
      <description>The first and the last slice to segment as a stack; by default the object's ends are found. Write FIRST:LAST.</description>
      <longflag>slices</longflag>
    </string>
    <boolean>
      <name>time</name>
      <label>Third axis as time</label>
      <description>Whether the third axis is time, so that every frame is segmented; a fourth always is.</description>
      <longflag>time</longflag>
      <default>false</default>
    </boolean>
    <integer>
      <name>meshFrame</name>
      <label>Mesh's frame</label>
      <description>The frame whose surfaces the mesh holds; by default the first marked one.</description>
      <longflag>meshFrame</longflag>
      <default>-1</default>
    </integer>
    <integer>
      <name>orientations</name>
      <label>Number of orientations</label>
      <description>How finely the solver divides a turn.</description>
      <longflag>orientations</longflag>
      <default>48</default>
    </integer>
    <double>
      <name>tubeHalfWidth</name>
      <label>Tube's half-width</label>
      <description>How far a contour may lie from the one before it, in pixels of the solver's grid.</description>
      <longflag>tubeHalfWidth</longflag>
      <default>10</default>
    </double>
    <boolean>
      <name>noRefine</name>
      <label>No refinement</label>
      <description>Whether the last geodesic is finished at full resolution: onto sharp edges, and exactly past every mark. This turns it off.</description>
      <longflag>noRefine</longflag>
      <default>false</default>
    </boolean>
    <boolean>
      <name>useImageGrid</name>
      <label>Image's own grid</label>
      <description>Whether to solve on the image's own pixels, as the paper does; needs the paper's cost.</description>
      <longflag>useImageGrid</longflag>
      <default>false</default>
    </boolean>
    <double>
      <name>contrast</name>
      <label>Contrast</label>
      <description>The paper's alpha: its cost is about exp(contrast) times lower along a strong edge.</description>
      <longflag>contrast</longflag>
      <default>3</default>
    </double>
    <double>
      <name>regionWeight</name>
      <label>Region weight</label>
      <description>The paper's mu: the weight of its region term beside its edge term.</description>
      <longflag>regionWeight</longflag>
      <default>0.4</default>
    </double>
    <double>
      <name>edgeScale</name>
      <label>Edge scale</label>
      <description>The blur before the paper's cost takes gradients, in pixels.</description>
      <longflag>edgeScale</longflag>
      <default>1.5</default>
    </double>
    <string-enumeration>
      <name>regionModel</name>
      <label>Region model</label>
      <description>How the paper's region term describes the inside and the outside.</description>
      <longflag>regionModel</longflag>
      <default>mixture</default>
      <element>mixture</element>
      <element>means</element>
    </string-enumeration>
    <string-enumeration>
      <name>device</name>
      <label>Device</label>
      <description>Where distances are computed; auto takes a CUDA device where that should be faster.</description>
      <longflag>device</longflag>
      <default>cpu</default>
      <element>cpu</element>
      <element>cuda</element>
      <element>auto</element>
    </string-enumeration>
    <integer>
      <name>threads</name>
      <label>Number of threads</label>
      <description>How many threads share the work; by default one for each core.</description>
      <longflag>threads</longflag>
      <default>0</default>
    </integer>
    <!-- end -->
  </parameters>
</executable>

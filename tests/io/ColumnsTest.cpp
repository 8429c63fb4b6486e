#include "Parsing.h"

// Which columns of a table are the coordinates.
namespace transformfit::test {
namespace {

TEST(Columns, AThirdCoordinateIsTakenIfItsNameSaysSo) {
  for (const std::string header :
       {"x_utm,y_utm,z", "POINT_X,POINT_Y,Z", "centroid_x,centroid_y,z_um", "X,Y,Cota", "X,Y,Höhe",
        "X,Y,Z_NAVD88", "lon,lat,alt", "E,N,RL", "px,py,pz", "X/Easting,Y/Northing,Z/Altitude"}) {
    const Landmarks landmarks = read("id," + header + "\nA,10.5,20.5,3.25\n");
    EXPECT_EQ(landmarks.points, (Points{{10.5, 20.5, 3.25}})) << header;
    EXPECT_EQ(landmarks.warnings, Texts()) << header;
  }
}

TEST(Columns, AnyOtherColumnThatCouldBeOneWarns) {
  for (const std::string name : {"Wysokość", "標高", "depth", "h", "D", "Target Z"}) {
    for (const char* value : {"3.25", "412"}) {
      const std::string text = "id,x,y," + name + "\nA,10.5,20.5," + value + "\n";
      EXPECT_EQ(read(text).points, (Points{{10.5, 20.5, 0}}));
      EXPECT_THAT(read(text).warnings, ElementsAre(AllOf(HasSubstr('"' + name + "\" may"),
                                                         HasSubstr("CoordinateColumns"))));
      LandmarkOptions options;
      options.coordinateColumns = {"x", "y"};
      EXPECT_EQ(read(text, "a.csv", options).warnings, Texts());
    }
  }
  EXPECT_THAT(read("x,y,width,height\n1,2,3,4\n").warnings,
              ElementsAre(HasSubstr("\"height\" may")));
  EXPECT_THAT(read("x1,y1,x2,y2,z\n1,2,3,4,5\n").warnings, ElementsAre(HasSubstr("\"z\" may")));
  EXPECT_EQ(read("x,y,time,weight,sigma_z,ok\n1,2,3.5,4.5,5.5,1\n").warnings, Texts());
}

TEST(Columns, TheEastingIsX) {
  EXPECT_EQ(read("#Label,Y/Northing,X/Easting,Z/Altitude\nA,5000.5,1000.5,10.5\n").points,
            (Points{{1000.5, 5000.5, 10.5}}));
  EXPECT_THAT(read("CP1,5000.12,1000.34,100.5,nail\n").warnings,
              ElementsAre(HasSubstr("AxisOrder")));
}

TEST(Columns, TwoCompleteSetsAreTwoSides) {
  for (const std::string header :
       {"x1,y1,x2,y2", "x,y,x,y", "before_x,before_y,after_x,after_y", "xs,ys,xt,yt",
        "meas_x,meas_y,ref_x,ref_y", "x,y,lon,lat", "x,y,Easting,Northing"}) {
    const std::string text = header + "\n1,2,3,4\n";
    EXPECT_EQ(read(text).points, (Points{{1, 2, 0}})) << header;
    EXPECT_EQ(read(text).targetColumns.size(), 2) << header;
    EXPECT_EQ(read(text, "a.csv", targetSide()).points, (Points{{3, 4, 0}})) << header;
  }
  EXPECT_EQ(read("Nominal X,Nominal Y,Actual X,Actual Y,Dev X,Dev Y\n1,2,3,4,2,2\n").points,
            (Points{{3, 4, 0}}));
  EXPECT_EQ(read("x,y,E,N,H\n1,2,3,4,5\n", "a.csv", targetSide()).points, (Points{{3, 4, 5}}));
  EXPECT_EQ(read("ref_x,ref_y,meas_x,meas_y\n1,2,3,4\n").points, (Points{{3, 4, 0}}));
  for (const std::string header : {"a_x,a_y,a_z,b_x,b_y,b_z", "a_x,a_y,a_cota,b_x,b_y,b_cota"}) {
    const Landmarks targets = read(header + "\n1,2,3,4,5,6\n", "a.csv", targetSide());
    EXPECT_EQ(targets.points, (Points{{4, 5, 6}}));
    EXPECT_THAT(targets.summary(),
                AllOf(HasSubstr("Source is \"a_x\""), HasSubstr("Target is \"b_x\"")));
  }
}

TEST(Columns, ErrorsAndDegreesHideNoPlainSet) {
  const Landmarks landmarks =
      read("Name,Easting,Northing,Elevation,Longitude,Latitude,Ellipsoidal height,Easting RMS,"
           "Northing RMS,Elevation RMS\nA,1.5,2.5,3.5,8.1,47.2,51.5,0.01,0.01,0.02\n");
  EXPECT_EQ(landmarks.points, (Points{{1.5, 2.5, 3.5}}));
  EXPECT_EQ(landmarks.targetColumns, Texts());
  EXPECT_EQ(landmarks.warnings, Texts());
  EXPECT_EQ(read("x,y,normal_x,normal_y\n1,2,0,1\n").targetColumns, Texts());
}

TEST(Columns, ErrorsAreNotTakenForPositionsInSilence) {
  const std::string errors = ",Error_(m),X_error,Y_error,Z_error\np,1.5,2.5,3.5,0.4,0.1,0.2,0.3\n";
  for (const std::string header : {"#Label,X/Easting,Y/Northing,Z/Altitude",
                                   "#Label,X/Longitude,Y/Latitude,Z/Altitude", "name,E,N,H"}) {
    EXPECT_EQ(read(header + errors).points, (Points{{1.5, 2.5, 3.5}})) << header;
    EXPECT_EQ(read(header + errors).warnings, Texts()) << header;
  }
  EXPECT_THAT(read("name,Este,Norte,Cota" + errors).warnings,
              ElementsAre(AllOf(HasSubstr("no positions"), HasSubstr("CoordinateColumns"))));
}

TEST(Columns, ARowOfUnitsInBrackets) {
  for (const char* text : {"n,X,Y,Z\n,(micron),(micron),(micron)\na,1,2,3\n",
                           "X Y Z\n(micron) (micron) (micron)\n1 2 3\n"}) {
    EXPECT_EQ(read(text).points, (Points{{1, 2, 3}})) << text;
  }
  EXPECT_EQ(read("X;Y\n[micron];[micron]\n1;2\n").unit, "um");
}

} // namespace
} // namespace transformfit::test

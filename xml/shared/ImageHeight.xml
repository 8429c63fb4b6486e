      <IntVectorProperty name="ImageHeight" label="Image Height" command="SetImageHeight"
          number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          For QGIS points and world files: the height of the image in pixels, to convert between
          their coordinates and those of the image in ParaView. 0 converts nothing.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="transformfit_needs" what="pixels"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="ImageReader" label="Image Reader" command="SetImageReader"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="PNG or JPEG"/>
          <Entry value="1" text="TIFF"/>
          <Entry value="2" text="GDAL"/>
        </EnumerationDomain>
        <Documentation>
          Which of ParaView's readers opens the image. They lay its rows out differently.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ImageHeight"
              value="0" inverse="1"/>
        </Hints>
      </IntVectorProperty>

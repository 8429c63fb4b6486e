      <RepresentationType subproxy="TransformFitShadedPoints" text="Shaded Points" subtype="Surface"/>
      <SubProxy>
        <Proxy name="TransformFitShadedPoints" proxygroup="representations"
            proxyname="TransformFitShadedPoints"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
          <Exception name="Representation"/>
        </ShareProperties>
      </SubProxy>

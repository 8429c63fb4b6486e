          <Entry value="2" text="Euclidean"/>
          <Entry value="0" text="Translation"/>
          <Entry value="1" text="Rigid"/>
          <Entry value="6" text="Scaled Axes"/>
          <Entry value="3" text="Affine"/>
          <Entry value="4" text="Projective"/>
          <Entry value="5" text="Automatic"/>
